<script setup lang="ts">
definePageMeta({ layout: false, colorMode: 'light' })

const id = useRouteId()
const resource = useApiQuery(`orders/${id}`)
const site = useApiQuery(() => resource.data && `sites/${resource.data.siteId}`)
const supplier = useApiQuery(() =>
  resource.data?.supplierId ? `suppliers/${resource.data.supplierId}` : undefined,
)
const { t } = useI18n()
const format = useFormat()
const title = computed(() => resource.data && t('orders.named', { number: resource.data.number }))
const inLines = (...texts: (string | null | undefined)[]): string => texts.filter(Boolean).join('\n')

useHead({ title })
</script>

<template>
  <PaperSheet :back="`/orders/${id}`">
    <ResourceState v-slot="{ data: order }" :resource>
      <h1 class="text-highlighted text-xl font-semibold">{{ title }}</h1>
      <FactList
        class="sm:grid-cols-3!"
        :facts="[
          {
            label: $t('suppliers.one'),
            value: inLines(order.supplierName, supplier.data?.email, supplier.data?.phone),
          },
          { label: $t('orders.deliverTo'), value: inLines(order.siteName, site.data?.address) },
          {
            label: $t('orders.orderedOn'),
            value: inLines(format.instant(order.createdAt), order.createdByName),
          },
        ]"
      />
      <OrderLines :order on-paper />
      <p v-if="order.note" class="typed-text text-sm">{{ order.note }}</p>
    </ResourceState>
  </PaperSheet>
</template>
