<script setup lang="ts">
const palette = useSearchPalette()
</script>

<template>
  <UButton
    icon="i-lucide-search"
    color="neutral"
    variant="outline"
    block
    class="text-muted justify-start font-normal"
    aria-keyshortcuts="Control+K"
    title="Ctrl+K"
    @click="palette.open()"
  >
    <span class="truncate">{{ $t('search.everything') }}</span>
  </UButton>
</template>
