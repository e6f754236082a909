<script setup lang="ts">
defineProps<{ linkId: string }>()
const format = useFormat()
const factOf = useFieldFact()
</script>

<template>
  <PagedList :source="listOf(`links/${linkId}/replacements`)" :per-page="5" local>
    <template #heading
      ><h3 class="section-title -mb-2">{{ $t('links.fittedBefore') }}</h3></template
    >
    <template #default="{ items }">
      <ul class="boxed-list">
        <li v-for="entry in items" :key="entry.id" class="flex flex-col gap-2 p-3 text-sm">
          <div>
            <p class="text-highlighted font-medium wrap-anywhere">
              {{ [entry.previousName, entry.previousReference].filter(Boolean).join(' · ') }}
            </p>
            <p class="text-muted text-xs">
              {{
                $t('links.replacedBy', {
                  name: entry.replacedByName ?? 'Millwright',
                  date: format.instant(entry.replacedAt),
                })
              }}
            </p>
          </div>
          <p v-if="entry.note" class="typed-text">{{ entry.note }}</p>
          <FactList :facts="entry.previousValues.map(factOf)" />
        </li>
      </ul> </template
  ></PagedList>
</template>
