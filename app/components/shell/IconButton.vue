<script setup lang="ts">
defineProps<{ label: string; icon: string }>()
</script>

<template>
  <UButton :icon :aria-label="label" :title="label" color="neutral" variant="ghost" />
</template>
