<script setup lang="ts">
const quantity = defineModel<string>('quantity', { required: true })
const unit = defineModel<string>('unit', { required: true })
</script>

<template>
  <div class="grid grid-cols-2 gap-4">
    <UFormField name="quantity" :label="$t('links.quantity')">
      <DecimalInput v-model="quantity" inputmode="decimal" />
    </UFormField>
    <TextField
      v-model="unit"
      name="unit"
      :label="$t('fields.unit')"
      :placeholder="$t('links.unitExamples')"
    />
  </div>
</template>
