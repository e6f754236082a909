<script setup lang="ts">
import { itemApiPath, type CatalogKind } from '#shared/kinds'

const { kind, itemId } = defineProps<{ kind: CatalogKind; itemId: string }>()
const quantity = defineModel<string>({ required: true })
const item = useApiQuery(() => (itemId ? itemApiPath({ kind, id: itemId }) : undefined))
</script>

<!-- A quantity of a chosen item, beside the unit that its stock is counted in. -->
<template>
  <DecimalInput v-model="quantity" :unit="itemId ? item.data?.unit : null" inputmode="decimal" />
</template>
