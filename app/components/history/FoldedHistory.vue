<script setup lang="ts">
defineProps<{ entityId: string }>()
const wasOpened = ref(false)
</script>

<template>
  <details @toggle="wasOpened = true">
    <summary class="text-muted py-0.5 text-sm">{{ $t('history.title') }}</summary>
    <div v-if="wasOpened" class="mt-2 flex flex-col gap-3">
      <LazyHistoryList :entity-id :per-page="5" local />
    </div>
  </details>
</template>
