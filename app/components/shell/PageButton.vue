<script setup lang="ts">
defineProps<{ label: string; icon: string }>()
</script>

<!-- A button in a bar. On a phone it is its icon alone, and leaves room for the title or the search box. -->
<template>
  <UButton :label :icon :ui="{ label: 'max-sm:sr-only', base: 'max-sm:justify-center max-sm:p-2' }" />
</template>
