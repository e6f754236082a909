<script setup lang="ts">
defineProps<{ title: string; description: string; action: string }>()
defineEmits<{ close: [confirmed: boolean] }>()
</script>

<template>
  <UModal :title :description :close="false" :ui="{ footer: 'justify-end' }">
    <template #footer>
      <UButton
        :label="$t('common.cancel')"
        color="neutral"
        variant="outline"
        @click="$emit('close', false)"
      />
      <UButton :label="action" color="error" @click="$emit('close', true)" />
    </template>
  </UModal>
</template>
