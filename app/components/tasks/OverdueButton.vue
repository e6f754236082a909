<script setup lang="ts">
defineProps<{ count: number | undefined }>()
const format = useFormat()
</script>

<template>
  <UButton
    v-if="count"
    :label="$t('tasks.overdueCount', { n: format.count(count) }, count)"
    icon="i-lucide-alarm-clock"
    color="error"
    variant="subtle"
  />
</template>
