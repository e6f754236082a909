<script setup lang="ts">
defineProps<{ title: string; icon?: string }>()
</script>

<template>
  <div class="boxed text-muted flex flex-col items-center gap-3 border-dashed px-4 py-8 text-center text-sm">
    <UIcon v-if="icon" :name="icon" class="text-dimmed size-7" />
    <p class="max-w-md">{{ title }}</p>
    <slot />
  </div>
</template>
