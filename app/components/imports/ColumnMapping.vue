<script setup lang="ts">
import { ITEM_KINDS } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { Import, UpdateImport } from '#shared/schemas/imports'

const { report } = defineProps<{ report: Import }>()
defineEmits<{ change: [update: UpdateImport] }>()
const list = useApiQuery('custom-fields', () => ({
  kind: ITEM_KINDS.find((kind) => kind === report.kind),
  sort: 'name',
  itemsPerPage: LIMITS.itemsPerPage,
}))

/** A column goes to a field by its name, so each name is offered once. */
const fieldNames = computed(() => {
  const usable = list.data?.items.filter(
    ({ machineContextOnly }) => report.kind === 'structure' || !machineContextOnly,
  )
  return [...new Set(usable?.map(({ name }) => name))]
})
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="section-title">{{ $t('imports.columns') }}</h2>
    <ul class="boxed-list">
      <li v-for="column in report.mapping" :key="column.index">
        <ColumnLine :column :kind="report.kind" :field-names @change="$emit('change', $event)" />
      </li>
    </ul>
  </section>
</template>
