<script setup lang="ts">
import { useAsyncState } from '@vueuse/core'
import { ofetch } from 'ofetch'
import { isMail, readMail } from '#shared/documents/read-mail'
import { MEBIBYTE } from '#shared/limits'
import { decodePlainText } from '#shared/text/decode-plain-text'

const { url, size } = defineProps<{ url: string; size: number; zoom: number; words?: string }>()
const block = useTemplateRef('block')
const isCut = size > MEBIBYTE

const { state: text, error } = useAsyncState(
  async () => {
    const headers: Record<string, string> = isCut ? { range: `bytes=0-${MEBIBYTE - 1}` } : {}
    const bytes = new Uint8Array(await ofetch(url, { headers, responseType: 'arrayBuffer' }))
    const plain = decodePlainText(bytes)
    return isMail(plain) ? readMail(bytes).catch(() => plain) : plain
  },
  '',
  { onError: () => undefined },
)
watch(text, () => block.value?.querySelector('mark')?.scrollIntoView({ block: 'center' }), { flush: 'post' })
</script>

<template>
  <ViewerMessage v-if="error" :text="$t('viewer.noPreview')" />
  <ZoomPane v-else :zoom class="bg-default p-4">
    <pre
      ref="block"
      class="wrap-anywhere whitespace-pre-wrap"
      :style="{ fontSize: `${zoom * 0.875}rem` }"
    ><FoundText :text :words /></pre>
    <p v-if="isCut && text" class="text-warning mt-4">{{ $t('viewer.cut') }}</p>
  </ZoomPane>
</template>
