<script setup lang="ts">
import { pathText } from '#shared/locations'
import type { Item } from '#shared/schemas/items'
import type { Fact } from '../shell/FactList.vue'

const { item } = defineProps<{ item: Item }>()
const { t } = useI18n()
const format = useFormat()
const factOf = useFieldFact()

const facts = computed((): Fact[] => [
  ...[
    { label: t('items.reference'), value: item.reference },
    // A copy that a device took before an upgrade may lack it.
    { label: t('items.formerly'), value: item.formerReferences?.join(', ') },
    { label: t('sites.one'), value: item.siteName, to: `/sites/${item.siteId}` },
    {
      label: t('locations.one'),
      value: pathText(item.locationPath),
      to: `/machines?locationId=${item.locationId}`,
    },
    {
      label: t('machines.criticality'),
      value: item.criticality && t(`machines.criticalities.${item.criticality}`),
    },
    { label: t('categories.one'), value: item.categoryName, to: `/categories/${item.categoryId}` },
    { label: t('items.price'), value: format.price(item.price, item.unit) },
    { label: t('items.unit'), value: item.price === null ? item.unit : null },
  ].filter(({ value }) => value),
  ...item.customFields.map(factOf),
  ...item.suppliers.map(({ supplierId, name, reference }) => ({
    label: t('suppliers.one'),
    value: name,
    to: `/suppliers/${supplierId}`,
    note: reference ?? undefined,
  })),
])
</script>

<template>
  <div v-if="item.cover || facts.length > 0" class="flex items-start gap-4">
    <NuxtLink v-if="item.cover" :to="{ query: { ...$route.query, doc: item.cover.id } }" class="shrink-0">
      <img
        :src="item.cover.thumbnailUrl"
        :alt="$t('documents.cover')"
        class="boxed size-20 object-cover sm:size-24"
      />
    </NuxtLink>
    <FactList :facts class="grow" />
  </div>
  <p v-if="item.description" class="typed-text max-w-3xl text-sm">{{ item.description }}</p>
</template>
