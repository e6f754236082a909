<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { ReorderLine } from '#shared/schemas/stock'
import type { Column } from '~/components/lists/DataTable.vue'

const { t } = useI18n()
const format = useFormat()
const exportEntries = useExport()
const siteId = useUrlParam('siteId')
const supplierId = useUrlParam('supplierId')

const columns = computed((): Column<ReorderLine>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name }) => name,
    to: ({ kind, itemId }) => `${itemPath({ kind, id: itemId })}?tab=stock`,
  },
  {
    key: 'reference',
    label: t('items.reference'),
    text: ({ supplierReference, reference }) => supplierReference ?? reference,
    wide: true,
  },
  { key: 'site', label: t('sites.one'), text: ({ siteName }) => siteName },
  {
    key: 'quantity',
    label: t('stock.title'),
    text: ({ quantity, unit }) => format.number(quantity, unit),
    numeric: true,
    wide: true,
  },
  {
    key: 'minimum',
    label: t('stock.minimum'),
    text: ({ minimum, unit }) => format.number(minimum ?? 0, unit),
    numeric: true,
    wide: true,
  },
  {
    key: 'shortfall',
    label: t('stock.shortfall'),
    text: ({ shortfall, unit }) => format.number(shortfall, unit),
    numeric: true,
  },
])

function bySupplier(lines: ReorderLine[]): { name: string; lines: ReorderLine[] }[] {
  return [...new Set(lines.map(({ supplierName }) => supplierName))].map((name) => ({
    name: name ?? t('stock.noSupplier'),
    lines: lines.filter(({ supplierName }) => supplierName === name),
  }))
}
</script>

<template>
  <AppPage :title="$t('stock.toReorder')">
    <template #actions>
      <UDropdownMenu :items="exportEntries('stock/reorder/export', { siteId, supplierId })" :modal="false">
        <PageButton
          :label="$t('exports.action')"
          icon="i-lucide-file-down"
          color="neutral"
          variant="outline"
        />
      </UDropdownMenu>
    </template>
    <div class="grid grid-cols-2 gap-3 sm:flex">
      <RecordSelect
        v-model="siteId"
        path="sites"
        :aria-label="$t('sites.one')"
        :placeholder="$t('sites.all')"
        clearable
        class="sm:w-52"
      />
      <RecordSelect
        v-model="supplierId"
        path="suppliers"
        :aria-label="$t('suppliers.one')"
        :placeholder="$t('stock.allSuppliers')"
        clearable
        class="sm:w-52"
      />
    </div>
    <PagedList
      v-slot="{ items }"
      :source="listOf('stock/reorder', { siteId, supplierId })"
      icon="i-lucide-shopping-cart"
      :empty="$t('stock.nothingToReorder')"
    >
      <section v-for="{ name, lines } in bySupplier(items)" :key="name" class="flex flex-col gap-2">
        <h2 class="section-title">{{ name }}</h2>
        <DataTable
          :rows="lines"
          :columns
          :label="name"
          class="[&_table]:table-fixed [&_th:first-child]:w-2/5"
        />
      </section>
    </PagedList>
  </AppPage>
</template>
