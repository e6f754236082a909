<script setup lang="ts">
import { LazyOrderDialog } from '#components'
import type { OrderSummary } from '#shared/schemas/orders'
import type { Column } from '../lists/DataTable.vue'

defineProps<{ query: QueryOf<'orders'>; empty?: string }>()
const { t } = useI18n()
const { can } = useSession()
const format = useFormat()
const open = useDialog()
const sort = useUrlParam('orderSort', '-number')

const to = ({ id }: OrderSummary): string => `/orders/${id}`
const columns = computed((): Column<OrderSummary>[] => [
  { key: 'number', label: t('orders.number'), text: ({ number }) => `#${number}`, to, sortable: true },
  { key: 'name', label: t('suppliers.one'), text: ({ supplierName }) => supplierName, to, sortable: true },
  { key: 'site', label: t('sites.one'), text: ({ siteName }) => siteName, wide: true },
  { key: 'status', label: t('common.status') },
  {
    key: 'createdAt',
    label: t('orders.orderedOn'),
    text: ({ createdAt }) => format.instant(createdAt),
    sortable: true,
    wide: true,
  },
  {
    key: 'total',
    label: t('orders.total'),
    text: ({ total }) => format.price(total),
    sortable: true,
    numeric: true,
    wide: true,
  },
])
</script>

<template>
  <PagedList :source="listOf('orders', { ...query, sort })" icon="i-lucide-shopping-cart" :empty>
    <template #default="{ items }">
      <DataTable v-model:sort="sort" :rows="items" :columns :label="$t('orders.title')">
        <template #status="{ row }"><OrderStatus :status="row.status" /></template>
      </DataTable>
    </template>
    <template v-if="can('manager')" #empty>
      <UButton
        :label="$t('orders.first')"
        variant="outline"
        @click="open(LazyOrderDialog, { preset: { supplierId: query.supplierId?.toString() } })"
      />
    </template>
  </PagedList>
</template>
