<script setup lang="ts">
const rows = defineModel<{ supplierId: string; reference: string }[]>({ required: true })
</script>

<template>
  <div
    v-for="(row, index) in rows"
    :key="index"
    class="grid grid-cols-[1fr_1fr_auto] items-start gap-2 *:min-w-0"
  >
    <UFormField :name="`suppliers.${index}.supplierId`" :label="$t('suppliers.one')">
      <RecordSelect v-model="row.supplierId" path="suppliers" />
    </UFormField>
    <TextField
      v-model="row.reference"
      :name="`suppliers.${index}.reference`"
      :label="$t('suppliers.reference')"
    />
    <IconButton
      icon="i-lucide-x"
      :label="$t('suppliers.remove')"
      class="mt-6"
      @click="rows = rows.toSpliced(index, 1)"
    />
  </div>
  <UButton
    :label="$t('suppliers.add')"
    icon="i-lucide-plus"
    color="neutral"
    variant="soft"
    size="sm"
    class="self-start"
    @click="rows = [...rows, { supplierId: '', reference: '' }]"
  />
</template>
