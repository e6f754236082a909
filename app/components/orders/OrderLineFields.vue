<script setup lang="ts">
defineProps<{ index: number; name: string; unit: string | null; quantityLabel: string; priceLabel: string }>()
const quantity = defineModel<string>('quantity', { required: true })
const price = defineModel<string>('price', { required: true })
const format = useFormat()
</script>

<!-- How many of an item, and at what price. The slot stands beside its name. -->
<template>
  <fieldset
    class="boxed grid min-w-0 grid-cols-2 items-start gap-x-3 gap-y-1 p-2 sm:grid-cols-[1fr_8rem_9rem]"
    :aria-label="name"
  >
    <div class="col-span-2 flex items-center justify-between gap-2 self-center sm:col-span-1">
      <p class="text-highlighted text-sm font-medium wrap-anywhere">{{ name }}</p>
      <slot />
    </div>
    <UFormField :name="`lines.${index}.quantity`" :label="quantityLabel" size="sm">
      <DecimalInput v-model="quantity" :unit inputmode="decimal" size="md" />
    </UFormField>
    <UFormField :name="`lines.${index}.price`" :label="priceLabel" size="sm">
      <DecimalInput v-model="price" :unit="format.priceUnit(unit)" inputmode="decimal" size="md" />
    </UFormField>
  </fieldset>
</template>
