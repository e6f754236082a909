<script setup lang="ts">
import type { Order } from '#shared/schemas/orders'

const { order } = defineProps<{ order: Order }>()
const latest = useLatest('orders', order)
const draft = useDraft(
  () => ({
    lines: (latest.value ?? order).lines
      .filter(({ missing, itemId }) => missing !== '0' && itemId)
      .map(({ id, name, unit, missing, price }) => ({
        id,
        name,
        unit,
        quantity: missing,
        price: price ?? '',
      })),
  }),
  () => latest.value,
)

function receive(): Promise<Order> {
  const lines = draft.state.lines.map(({ id, quantity, price }) => ({ id, quantity: quantity || '0', price }))
  return api.post(`orders/${order.id}/receive`, { lines, version: draft.body.version })
}
</script>

<template>
  <FormDialog
    :title="$t('orders.receiveNamed', { number: order.number })"
    :description="$t('orders.receiveHelp')"
    :action="$t('stock.actions.receive')"
    :success="$t('history.actions.receive')"
    :draft
    :submit="receive"
    wide
  >
    <OrderLineFields
      v-for="(line, index) in draft.state.lines"
      :key="line.id"
      v-model:quantity="line.quantity"
      v-model:price="line.price"
      :index
      :name="line.name"
      :unit="line.unit"
      :quantity-label="$t('orders.received')"
      :price-label="$t('orders.pricePaid')"
    />
  </FormDialog>
</template>
