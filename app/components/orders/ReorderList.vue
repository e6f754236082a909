<script setup lang="ts">
import { groupBy } from 'es-toolkit'
import { LazyOrderDialog } from '#components'
import { itemPath } from '#shared/kinds'
import type { ReorderLine } from '#shared/schemas/stock'
import type { Column } from '../lists/DataTable.vue'

const { filters } = defineProps<{ filters: Record<'q' | 'siteId' | 'supplierId', string> }>()
const { t } = useI18n()
const { can } = useSession()
const { perform } = useActions()
const format = useFormat()
const open = useDialog()
const sort = useUrlParam('lineSort', 'supplierName')

function figure(key: 'quantity' | 'minimum' | 'onOrder' | 'shortfall', label: string): Column<ReorderLine> {
  return {
    ...{ key, label, numeric: true, wide: key !== 'shortfall' },
    text: (line) => format.number(line[key] ?? 0, line.unit),
    sortable: key === 'quantity' || key === 'minimum',
  }
}

const columnsFor = (lines: ReorderLine[]): Column<ReorderLine>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name }) => name,
    to: ({ kind, itemId }) => `${itemPath({ kind, id: itemId })}?tab=stock`,
    sortable: true,
  },
  {
    key: 'reference',
    label: t('items.reference'),
    text: ({ supplierReference, reference }) => supplierReference ?? reference,
  },
  figure('quantity', t('stock.title')),
  figure('minimum', t('stock.minimum')),
  ...(lines.some(({ onOrder }) => onOrder !== '0') ? [figure('onOrder', t('orders.onOrder'))] : []),
  figure('shortfall', t('stock.shortfall')),
]

/** Each group would be one order. */
function groupsOf(all: ReorderLine[]): { title: string; first: ReorderLine; lines: ReorderLine[] }[] {
  return Object.values(groupBy(all, ({ supplierId, siteId }) => `${supplierId} ${siteId}`)).flatMap((lines) =>
    lines.slice(0, 1).map((first) => ({
      title: `${first.supplierName ?? t('stock.noSupplier')} · ${first.siteName}`,
      first,
      lines,
    })),
  )
}

function prepare({ siteId, supplierId }: ReorderLine, lines: ReorderLine[]): void {
  const preset = {
    ...{ siteId, supplierId: supplierId ?? '' },
    lines: lines.map(({ itemId, name, unit, shortfall, price }) => ({
      itemId,
      name,
      unit,
      quantity: shortfall,
      price: price ?? '',
    })),
  }
  void open(LazyOrderDialog, { preset })
}

async function orderAll(): Promise<void> {
  await perform(async () => {
    await api.post('stock/reorder', { siteId: filters.siteId, supplierId: filters.supplierId })
    changeQuery({ tab: 'awaited' }, 'push')
  }, t('orders.made'))
}
</script>

<template>
  <PagedList
    :source="listOf('stock/reorder', { ...filters, sort })"
    icon="i-lucide-shopping-cart"
    :empty="$t('stock.nothingToReorder')"
  >
    <template #default="{ items, total }">
      <UButton
        v-if="
          can('manager') &&
          !filters.q &&
          (total > items.length || groupsOf(items).filter(({ first }) => first.supplierId).length > 1)
        "
        :label="$t('orders.orderAll')"
        icon="i-lucide-shopping-cart"
        class="self-start"
        loading-auto
        @click="orderAll"
      />
      <section
        v-for="{ title, first, lines } in groupsOf(items)"
        :key="title"
        class="flex flex-col gap-2"
        :aria-label="title"
      >
        <div class="flex items-center justify-between gap-3">
          <h2 class="section-title wrap-anywhere">{{ title }}</h2>
          <UButton
            v-if="can('manager')"
            :label="$t('orders.order')"
            variant="outline"
            @click="prepare(first, lines)"
          />
        </div>
        <DataTable
          v-model:sort="sort"
          :rows="lines"
          :columns="columnsFor(items)"
          :label="title"
          class="[&_table]:table-fixed [&_th:first-child]:w-2/5"
        />
      </section>
    </template>
    <template #empty
      ><UButton :label="$t('home.seeParts')" to="/pieces" color="neutral" variant="outline"
    /></template>
  </PagedList>
</template>
