<script setup lang="ts">
import { LazyOrderDialog, LazyReceiveDialog } from '#components'
import { AWAITED_STATUSES } from '#shared/choices'
import type { Order } from '#shared/schemas/orders'
import type { MenuEntry } from '~/components/shell/ActionMenu.vue'

const id = useRouteId()
const resource = useApiQuery(`orders/${id}`)
const { t } = useI18n()
const { can } = useSession()
const { perform, remove } = useActions()
const format = useFormat()
const open = useDialog()
const exportEntries = useExport()
const title = computed(() => resource.data && t('orders.named', { number: resource.data.number }))

function managerEntries(order: Order): MenuEntry[] {
  const setClosed = (closed: boolean) => () => perform(() => api.patch(`orders/${id}`, { closed }))
  return [
    { label: t('common.edit'), icon: 'i-lucide-pencil', onSelect: () => open(LazyOrderDialog, { order }) },
    AWAITED_STATUSES.includes(order.status) && {
      label: t('orders.close'),
      icon: 'i-lucide-ban',
      onSelect: setClosed(true),
    },
    order.status === 'closed' && {
      label: t('orders.reopen'),
      icon: 'i-lucide-rotate-ccw',
      onSelect: setClosed(false),
    },
    order.lines.every(({ received }) => received === '0') && {
      label: t('common.delete'),
      icon: 'i-lucide-trash-2',
      color: 'error',
      onSelect: () => remove('orders', { id, name: title.value ?? '' }, () => navigateTo('/orders')),
    },
  ]
}
</script>

<template>
  <AppPage :title :parent="{ label: $t('orders.title'), to: '/orders?tab=awaited' }">
    <template v-if="resource.data" #actions>
      <PageButton
        :label="$t('labels.print')"
        icon="i-lucide-printer"
        color="neutral"
        variant="outline"
        :to="`/order-sheets/${id}`"
      />
      <ActionMenu
        :subject="title ?? ''"
        :entries="[
          ...exportEntries(`orders/${id}/export`),
          ...(can('manager') ? managerEntries(resource.data) : []),
        ]"
      />
    </template>
    <ResourceState v-slot="{ data: order }" :resource>
      <div class="flex max-w-5xl flex-col gap-4">
        <div class="flex items-center justify-between gap-3">
          <OrderStatus :status="order.status" />
          <UButton
            v-if="can('manager') && AWAITED_STATUSES.includes(order.status)"
            :label="$t('stock.actions.receive')"
            icon="i-lucide-package-plus"
            @click="open(LazyReceiveDialog, { order })"
          />
        </div>
        <FactList
          :facts="[
            {
              label: $t('suppliers.one'),
              value: order.supplierName,
              to: order.supplierId ? `/suppliers/${order.supplierId}` : undefined,
            },
            { label: $t('orders.deliverTo'), value: order.siteName },
            {
              label: $t('orders.orderedOn'),
              value: format.instant(order.createdAt),
              note: order.createdByName ?? undefined,
            },
          ]"
        />
        <p v-if="order.note" class="typed-text text-sm">{{ order.note }}</p>
        <OrderLines :order />
        <MovementList :query="{ orderId: id }" :title="$t('orders.receipts')" />
        <FoldedHistory :entity-id="id" />
      </div>
    </ResourceState>
  </AppPage>
</template>
