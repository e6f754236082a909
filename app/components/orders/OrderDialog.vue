<script lang="ts">
import { CATALOG_KINDS, itemApiPath } from '#shared/kinds'
import type { Order } from '#shared/schemas/orders'

export interface LineDraft {
  id?: string
  itemId: string
  name: string
  unit: string | null
  quantity: string
  price: string
}
</script>

<script setup lang="ts">
const { order, preset } = defineProps<{
  order?: Order
  preset?: { siteId?: string; supplierId?: string; lines?: LineDraft[] }
}>()
const latest = useLatest('orders', order)
const onlySite = useOnlySite(!order)
const { showError, perform } = useActions()

const draft = useDraft(
  () => ({
    supplierId: preset?.supplierId ?? '',
    siteId: preset?.siteId || (onlySite.id ?? ''),
    note: latest.value?.note ?? '',
    lines:
      latest.value?.lines.map((line): LineDraft => ({
        id: line.id,
        unit: line.unit,
        ...textsOf(line, ['itemId', 'name', 'quantity', 'price']),
      })) ??
      preset?.lines ??
      [],
  }),
  () => latest.value,
)

async function addLine(itemId: string): Promise<void> {
  const { type } = await api.get(`linkable/${itemId}`)
  if (type === 'supplier') return
  const { name, unit, price } = await api.get(itemApiPath({ kind: type, id: itemId }))
  draft.state.lines.push({ itemId, name, unit, quantity: '1', price: price ?? '' })
}

async function addSupplier(name: string): Promise<void> {
  await perform(async () => (draft.state.supplierId = (await api.post('suppliers', { name })).id))
}

function save(): Promise<Order> {
  const lines = draft.body.lines?.map(({ id, itemId, quantity, price }) => ({
    ...(id ? { id } : { itemId }),
    quantity,
    price,
  }))
  const { note, version, supplierId, siteId } = draft.body
  return order
    ? api.patch(`orders/${order.id}`, { note, lines, version })
    : api.post('orders', { supplierId: supplierId || undefined, siteId: siteId || undefined, note, lines })
}
</script>

<template>
  <FormDialog
    :title="order ? $t('orders.named', { number: order.number }) : $t('orders.new')"
    :action="order ? undefined : $t('orders.order')"
    :draft
    :submit="save"
    wide
    @saved="order || navigateTo(`/orders/${$event.id}`)"
  >
    <div v-if="!order" class="grid gap-4 sm:grid-cols-2">
      <UFormField name="supplierId" :label="$t('suppliers.one')" required>
        <RecordSelect v-model="draft.state.supplierId" path="suppliers" creatable @create="addSupplier" />
      </UFormField>
      <UFormField name="siteId" :label="$t('orders.deliverTo')" required>
        <RecordSelect v-model="draft.state.siteId" path="sites" />
      </UFormField>
    </div>
    <OrderLineFields
      v-for="(line, index) in draft.state.lines"
      :key="line.id ?? `${line.itemId} ${index}`"
      v-model:quantity="line.quantity"
      v-model:price="line.price"
      :index
      :name="line.name"
      :unit="line.unit"
      :quantity-label="$t('links.quantity')"
      :price-label="$t('items.price')"
    >
      <IconButton
        icon="i-lucide-x"
        :label="$t('common.removeNamed', { name: line.name })"
        @click="draft.state.lines.splice(index, 1)"
      />
    </OrderLineFields>
    <UFormField name="lines" :label="$t('orders.addLine')">
      <RecordSelect
        model-value=""
        path="linkable"
        :query="{ type: [...CATALOG_KINDS] }"
        :placeholder="$t('items.search')"
        @update:model-value="addLine($event).catch(showError)"
      />
    </UFormField>
    <TextField v-model="draft.state.note" name="note" :label="$t('orders.note')" multiline />
  </FormDialog>
</template>
