<script setup lang="ts">
defineProps<{ itemUnit?: string | null }>()
const quantity = defineModel<string>('quantity', { required: true })
const unit = defineModel<string>('unit', { required: true })
</script>

<template>
  <div class="grid grid-cols-2 gap-4">
    <UFormField name="quantity" :label="$t('links.quantity')">
      <DecimalInput v-model="quantity" :unit="unit || itemUnit" inputmode="decimal" />
    </UFormField>
    <TextField
      v-model="unit"
      name="unit"
      :label="$t('fields.unit')"
      :placeholder="itemUnit ?? $t('links.unitExamples')"
    />
  </div>
</template>
