<script setup lang="ts">
import { LazyMergeDialog, LazySupplierDialog } from '#components'
import { ITEM_KINDS, KINDS } from '#shared/kinds'

const id = useRouteId()
const supplier = useApiQuery(`suppliers/${id}`)
useHeirAddress(() => supplier.data?.id)
const { t } = useI18n()
const { can } = useSession()
const open = useDialog()

const counts = ITEM_KINDS.map((kind) => ({
  kind,
  count: useCount(KINDS[kind].collection, { supplierId: id }),
}))
const orderCount = useCount('orders', { supplierId: id })
const tabs = computed(() => [
  ...counts.map(
    ({ kind, count }) => !!count.value && { value: kind, label: t(`kinds.${kind}.many`), count: count.value },
  ),
  !!orderCount.value && { value: 'orders', label: t('orders.title'), count: orderCount.value },
])

function merge(): void {
  if (supplier.data) void open(LazyMergeDialog, { type: 'supplier', records: [supplier.data] })
}
</script>

<template>
  <AppPage :title="supplier.data?.name" :parent="{ label: $t('suppliers.title'), to: '/suppliers' }">
    <template v-if="supplier.data && can('manager')" #actions>
      <RecordActions
        collection="suppliers"
        :record="supplier.data"
        :more="[{ label: $t('twins.mergeWith'), icon: 'i-lucide-merge', onSelect: merge }]"
        @edit="open(LazySupplierDialog, { supplier: supplier.data })"
      />
    </template>
    <ResourceState v-slot="{ data: { email, phone, website, description } }" :resource="supplier">
      <FactList
        :facts="[
          { label: $t('common.email'), value: email, to: email ? `mailto:${email}` : undefined },
          { label: $t('suppliers.phone'), value: phone, to: phone ? `tel:${phone}` : undefined },
          { label: $t('suppliers.website'), value: website, to: website ?? undefined },
        ]"
      />
      <p v-if="description" class="typed-text text-sm">{{ description }}</p>
      <p v-if="counts.every(({ count }) => count.value === 0)" class="text-muted text-sm">
        {{ $t('suppliers.noItems') }}
      </p>
      <AttachmentTabs
        v-if="counts.every(({ count }) => count.value !== undefined)"
        entity-type="supplier"
        :entity-id="id"
        :owner="{ supplierId: id }"
        :before="tabs"
      >
        <template v-for="kind in ITEM_KINDS" :key="kind" #[kind]
          ><ItemTable :kind :query="{ supplierId: id }"
        /></template>
        <template #orders><LazyOrderList :query="{ supplierId: id }" /></template>
      </AttachmentTabs>
    </ResourceState>
  </AppPage>
</template>
