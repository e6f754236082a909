<script setup lang="ts">
const { field } = defineProps<{ field: FieldDraft; expanded: boolean }>()
const { t } = useI18n()

const summary = computed(() =>
  [
    t(`fieldTypes.${field.type}`),
    definitionOfDraft(field).unit,
    field.required && t('fields.required'),
    field.machineContextOnly && t('fields.contextBadge'),
    field.categoryIds.length > 1 && field.limited && t('fields.sharedBadge', field.categoryIds.length),
  ]
    .filter(Boolean)
    .join(' · '),
)
</script>

<template>
  <button
    type="button"
    :aria-expanded="expanded"
    class="flex min-w-0 grow items-center gap-2 rounded-md p-1 text-start"
  >
    <UIcon
      name="i-lucide-chevron-right"
      class="text-muted size-4 shrink-0 transition-transform"
      :class="{ 'rotate-90': expanded }"
    />
    <span class="min-w-0">
      <span class="text-highlighted block truncate text-sm font-medium">{{
        field.name || $t('fields.new')
      }}</span>
      <span class="text-muted block text-xs">{{ summary }}</span>
    </span>
    <UBadge v-if="field.archived" :label="$t('fields.archived')" color="warning" variant="subtle" size="sm" />
  </button>
</template>
