<script setup lang="ts">
import { useClipboard } from '@vueuse/core'

defineProps<{ label: string; text: string }>()
// Over plain HTTP, browsers offer only their older way to copy.
const { copy, copied } = useClipboard({ legacy: true })
</script>

<template>
  <UFormField :label>
    <div class="flex gap-2">
      <UInput :model-value="text" readonly :ui="{ base: 'font-mono' }" />
      <UButton
        :label="copied ? $t('common.copied') : $t('common.copy')"
        :icon="copied ? 'i-lucide-check' : 'i-lucide-copy'"
        color="neutral"
        variant="outline"
        @click="copy(text)"
      />
    </div>
  </UFormField>
</template>
