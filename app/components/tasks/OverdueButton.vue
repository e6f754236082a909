<script setup lang="ts">
defineProps<{ count: number | undefined }>()
</script>

<template>
  <UButton
    v-if="count"
    :label="$t('tasks.overdueCount', count)"
    icon="i-lucide-alarm-clock"
    color="error"
    variant="subtle"
  />
</template>
