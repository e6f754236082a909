<script setup lang="ts">
import type { IncompleteRecord } from '#shared/schemas/values'
import type { Column } from '../lists/DataTable.vue'

defineProps<{ query: QueryOf<'incomplete'> }>()
const { t } = useI18n()

const columns = computed((): Column<IncompleteRecord>[] => [
  { key: 'name', label: t('common.name') },
  { key: 'missing', label: t('incomplete.missing'), text: ({ missing }) => missing.join(', ') },
])
</script>

<template>
  <PagedList v-slot="{ items }" :source="listOf('incomplete', query)" :empty="$t('incomplete.empty')">
    <DataTable :rows="items" :columns :label="$t('incomplete.title')">
      <template #name="{ row }"><HolderLink :holder="row" /></template>
    </DataTable>
  </PagedList>
</template>
