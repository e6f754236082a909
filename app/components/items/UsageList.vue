<script setup lang="ts">
import { itemApiPath, type CatalogKind } from '#shared/kinds'
import { linkPath } from '#shared/paths'
import type { Item } from '#shared/schemas/items'

defineProps<{ item: Item & { kind: CatalogKind } }>()
const format = useFormat()
const factOf = useFieldFact()
</script>

<template>
  <PagedList
    :source="listOf(`${itemApiPath(item)}/usages`)"
    icon="i-lucide-factory"
    :empty="$t('usages.empty')"
  >
    <template #default="{ items }">
      <ul class="boxed-list">
        <li v-for="usage in items" :key="usage.id" class="grid gap-x-6 gap-y-2 p-3 lg:grid-cols-[20rem_1fr]">
          <div class="text-sm">
            <NuxtLink :to="linkPath(usage.machineId, usage.id)" class="link">{{
              usage.machine.name
            }}</NuxtLink>
            <p class="text-muted text-xs wrap-anywhere">
              {{ [usage.site.name, usage.path.join(' › ')].filter(Boolean).join(' · ') }}
            </p>
          </div>
          <FactList
            :facts="[
              { label: $t('links.quantity'), value: format.number(usage.quantity, usage.unit ?? item.unit) },
              ...usage.contextCustomFields.map(factOf),
            ]"
          />
        </li>
      </ul>
    </template>
    <template #empty
      ><UButton :label="$t('home.seeMachines')" to="/machines" color="neutral" variant="outline"
    /></template>
  </PagedList>
</template>
