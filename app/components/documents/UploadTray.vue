<script setup lang="ts">
import { useEventListener } from '@vueuse/core'

const { queue, sending, resume } = useUploads()
const { currentRoute } = useRouter()
const isBusy = computed(() => sending.size + queue.waiting.length > 0)

useEventListener('online', resume)
useEventListener('beforeunload', (event) => isBusy.value && event.preventDefault())
</script>

<!-- Keeps the uploads in view on every page. That of a batch shows them itself. -->
<template>
  <LazyUploadList
    v-if="(isBusy || queue.failed.length > 0) && !currentRoute.path.startsWith('/batches/')"
    class="pointer-events-auto fixed inset-x-3 bottom-[calc(var(--bottom-bar-height)+var(--toast-room)+0.75rem)] z-50 rounded-lg shadow-lg sm:start-auto sm:w-96"
  />
</template>
