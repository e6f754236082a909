<script setup lang="ts">
import { itemPath, KINDS, type ItemKind } from '#shared/kinds'
import type { ItemSummary } from '#shared/schemas/items'
import type { Column } from '../lists/DataTable.vue'

const { kind, query } = defineProps<{ kind: ItemKind; query: Query }>()
const { t } = useI18n()
const format = useFormat()
const sort = useUrlParam('sort', 'name')
const isFiltered = computed(() => Object.values(query).some((value) => String(value ?? '') !== ''))

const columns = computed((): Column<ItemSummary>[] => [
  { key: 'name', label: t('common.name'), text: ({ name }) => name, to: itemPath, sortable: true },
  { key: 'reference', label: t('items.reference'), text: ({ reference }) => reference, sortable: true },
  {
    key: 'categoryName',
    label: t('categories.one'),
    text: ({ categoryName }) => categoryName,
    sortable: true,
    wide: true,
  },
  kind === 'machine'
    ? { key: 'siteName', label: t('sites.one'), text: ({ siteName }) => siteName, sortable: true, wide: true }
    : {
        key: 'price',
        label: t('items.price'),
        text: ({ price }) => format.price(price),
        sortable: true,
        numeric: true,
        wide: true,
      },
])
</script>

<template>
  <PagedList
    v-slot="{ items }"
    :source="listOf<ItemSummary>(KINDS[kind].collection, { ...query, sort })"
    :icon="KIND_ICONS[kind]"
    :empty="isFiltered ? $t('common.nothingHere') : $t(`kinds.${kind}.empty`)"
  >
    <DataTable v-model:sort="sort" :rows="items" :columns :label="$t(`kinds.${kind}.many`)" />
  </PagedList>
</template>
