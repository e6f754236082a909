<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { Order, OrderLine } from '#shared/schemas/orders'
import type { Column } from '../lists/DataTable.vue'

const { order, onPaper } = defineProps<{ order: Order; onPaper?: boolean }>()
const { t } = useI18n()
const format = useFormat()

const columns = computed((): Column<OrderLine>[] => {
  const all: (Column<OrderLine> | false)[] = [
    {
      key: 'name',
      label: t('common.name'),
      text: ({ name }) => name,
      to: ({ kind, itemId }) =>
        kind && itemId && !onPaper ? `${itemPath({ kind, id: itemId })}?tab=stock` : undefined,
    },
    {
      key: 'supplierReference',
      label: t('orders.supplierReference'),
      text: (line) => line.supplierReference,
      wide: !onPaper,
    },
    { key: 'reference', label: t('items.reference'), text: ({ reference }) => reference, wide: !onPaper },
    {
      key: 'quantity',
      label: t('links.quantity'),
      text: ({ quantity, unit }) => format.number(quantity, unit),
      numeric: true,
    },
    !onPaper && {
      key: 'received',
      label: t('orders.received'),
      text: ({ received, unit }) => format.number(received, unit),
      numeric: true,
    },
    {
      key: 'price',
      label: t('items.price'),
      text: ({ price, unit }) => format.price(price, unit),
      numeric: true,
      wide: !onPaper,
    },
    {
      key: 'total',
      label: t('orders.total'),
      text: ({ total }) => format.price(total),
      numeric: true,
      wide: !onPaper,
    },
  ]
  return all
    .filter((column) => column !== false)
    .filter(({ text }) => order.lines.some((line) => text?.(line)))
})
const totalKey = computed(() =>
  order.lines.every(({ price }) => price !== null) ? 'totalIs' : 'pricedTotalIs',
)
</script>

<template>
  <DataTable :rows="order.lines" :columns :label="$t('orders.lines')" />
  <p v-if="order.total !== null" class="text-highlighted px-3 text-end text-sm font-semibold tabular-nums">
    {{ $t(`orders.${totalKey}`, { total: format.price(order.total) }) }}
  </p>
</template>
