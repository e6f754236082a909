<script setup lang="ts">
import { useEventListener } from '@vueuse/core'

const { uploads, retry, dismiss } = useUploads()

useEventListener(
  'beforeunload',
  (event) => uploads.some(({ state }) => state !== 'failed') && event.preventDefault(),
)
</script>

<!-- Shows each upload with its progress or its error. It stays in view on every page. -->
<template>
  <section
    v-if="uploads.length > 0"
    :aria-label="$t('documents.uploads')"
    class="pointer-events-auto fixed inset-x-3 bottom-3 z-50 sm:start-auto sm:w-96"
  >
    <ul class="boxed-list bg-default max-h-[45vh] overflow-y-auto shadow-lg">
      <li v-for="upload in uploads" :key="upload.key" class="flex items-center gap-1 p-3">
        <div class="me-2 min-w-0 grow space-y-1">
          <p class="text-highlighted truncate text-sm font-medium">{{ upload.file.name }}</p>
          <p v-if="upload.state === 'failed'" role="alert" class="text-error text-sm wrap-anywhere">
            {{ upload.error }}
          </p>
          <UProgress v-else :model-value="Math.round(upload.progress * 100)" size="sm" />
        </div>
        <IconButton
          v-if="upload.state === 'failed'"
          icon="i-lucide-rotate-cw"
          :label="$t('documents.retry', { name: upload.file.name })"
          @click="retry(upload)"
        />
        <IconButton
          icon="i-lucide-x"
          :label="$t('documents.cancel', { name: upload.file.name })"
          @click="dismiss(upload)"
        />
      </li>
    </ul>
  </section>
</template>
