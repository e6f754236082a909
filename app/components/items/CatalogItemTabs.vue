<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'

const { item } = defineProps<{ item: Item }>()
const usageCount = useCount(() => `${itemPath(item)}/usages`)
</script>

<template>
  <AttachmentTabs
    :entity-type="item.kind"
    :entity-id="item.id"
    :owner="{ [`${item.kind}Id`]: item.id }"
    :after="[{ value: 'usages', label: $t('usages.title'), count: usageCount }]"
  >
    <template #usages><UsageList :item /></template>
  </AttachmentTabs>
</template>
