<script setup lang="ts">
defineProps<{ label: string; icon: string }>()
</script>

<!-- A button of the page's top bar. On a phone it is its icon alone, and leaves room for the title. -->
<template>
  <UButton :label :icon :ui="{ label: 'max-sm:sr-only', base: 'max-sm:p-2' }" />
</template>
