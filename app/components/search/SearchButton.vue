<script setup lang="ts">
const isOpen = useState('palette', () => false)
</script>

<template>
  <UButton
    icon="i-lucide-search"
    color="neutral"
    variant="outline"
    block
    class="text-muted justify-start font-normal"
    aria-keyshortcuts="Control+K"
    @click="isOpen = true"
  >
    <span class="truncate">{{ $t('search.everything') }}</span>
    <span
      aria-hidden="true"
      class="text-muted ms-auto text-xs whitespace-nowrap after:content-['Ctrl_K'] max-lg:hidden"
    />
  </UButton>
</template>
