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
    {{ $t('search.everything') }}
    <span aria-hidden="true" class="text-muted ms-auto text-xs after:content-['Ctrl_K'] max-lg:hidden" />
  </UButton>
</template>
