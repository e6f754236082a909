<script setup lang="ts">
defineProps<{ text: string }>()
</script>

<template>
  <div
    role="status"
    class="text-highlighted flex h-full flex-col items-center justify-center gap-4 p-6 text-center"
  >
    <p class="max-w-md">{{ text }}</p>
    <slot />
  </div>
</template>
