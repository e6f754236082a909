<script setup lang="ts">
import type { BatchSummary } from '#shared/schemas/batches'
import type { Column } from '~/components/lists/DataTable.vue'

const { t, n } = useI18n()
const format = useFormat()

const columns = computed((): Column<BatchSummary>[] => [
  { key: 'name', label: t('batches.folder'), text: ({ name }) => name, to: ({ id }) => `/batches/${id}` },
  { key: 'totalFiles', label: t('batches.files'), text: ({ totalFiles }) => n(totalFiles), numeric: true },
  { key: 'status', label: t('common.status'), text: ({ status }) => t(`batches.statuses.${status}`) },
  {
    key: 'createdAt',
    label: t('common.created'),
    text: ({ createdAt, createdByName }) => `${format.instant(createdAt)} · ${createdByName}`,
    wide: true,
  },
])
</script>

<template>
  <PagedList :source="listOf('batches')" :per-page="10" local>
    <template #heading
      ><h2 class="section-title">{{ $t('batches.recent') }}</h2></template
    >
    <template #default="{ items }">
      <DataTable :rows="items" :columns :label="$t('batches.recent')" /> </template
  ></PagedList>
</template>
