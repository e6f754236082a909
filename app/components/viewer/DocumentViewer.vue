<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { viewOf } from '#shared/documents/media-types'

const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3, 4]

const { id, page } = defineProps<{ id: string; page: number; words?: string }>()
const { siblings, show, close } = useViewer()
const index = computed(() => siblings.value.findIndex((sibling) => sibling.id === id))
const fetched = useApiQuery(() => (index.value < 0 ? `documents/${id}` : undefined))
const current = computed(() => siblings.value[index.value] ?? fetched.data)
const view = computed(
  () => current.value && (current.value.pagesUrl ? 'pdf' : viewOf(current.value.mimeType)),
)
const zoom = ref(1)

watch(
  () => id,
  () => (zoom.value = 1),
)

function step(by: -1 | 1): void {
  const next = index.value < 0 ? undefined : siblings.value[index.value + by]
  if (next) show(next)
}

function zoomBy(by: -1 | 1): void {
  zoom.value = ZOOMS[ZOOMS.indexOf(zoom.value) + by] ?? zoom.value
}

useEventListener('keydown', (event) => {
  const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLMediaElement
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return
  // While zoomed in, the arrows pan.
  if (event.key === 'ArrowLeft' && zoom.value <= 1) step(-1)
  if (event.key === 'ArrowRight' && zoom.value <= 1) step(1)
  if (event.key === '+' || event.key === '=') zoomBy(1)
  if (event.key === '-') zoomBy(-1)
})
</script>

<template>
  <UModal
    open
    fullscreen
    :transition="false"
    :title="current?.name ?? $t('common.loading')"
    :ui="{
      header: 'min-h-12 py-2 pe-14 sm:pe-14',
      wrapper: 'min-w-0',
      title: 'truncate',
      close: 'top-2',
      body: 'bg-accented relative p-0 sm:p-0',
      footer: 'justify-center gap-1 p-1.5',
    }"
    @update:open="close"
  >
    <template #body>
      <div v-if="current" :key="current.sha256" class="absolute inset-0">
        <LazyPdfView
          v-if="view === 'pdf'"
          :url="current.pagesUrl ?? current.fileUrl"
          :zoom
          :first-page="page"
          :words
        />
        <ImageView
          v-else-if="view === 'image'"
          :url="current.previewUrl ?? current.fileUrl"
          :name="current.name"
          :zoom
        />
        <LazyTextView v-else-if="view === 'text'" :url="current.fileUrl" :size="current.size" :zoom :words />
        <video
          v-else-if="view === 'video'"
          :src="current.fileUrl"
          controls
          playsinline
          class="size-full bg-black"
        />
        <div v-else-if="view === 'audio'" class="flex h-full items-center justify-center p-6">
          <audio :src="current.fileUrl" controls :aria-label="current.name" class="w-full max-w-xl" />
        </div>
        <ViewerMessage v-else :text="$t('viewer.noPreview')" />
      </div>
      <ViewerMessage v-else-if="fetched.error" :text="fetched.error.message" />
    </template>
    <template #footer>
      <template v-if="index >= 0 && siblings.length > 1">
        <IconButton
          icon="i-lucide-chevron-left"
          size="lg"
          :label="$t('viewer.previous')"
          :aria-disabled="index === 0"
          @click="step(-1)"
        />
        <span class="text-muted text-sm tabular-nums">{{ index + 1 }} / {{ siblings.length }}</span>
        <IconButton
          icon="i-lucide-chevron-right"
          size="lg"
          :label="$t('viewer.next')"
          :aria-disabled="index === siblings.length - 1"
          @click="step(1)"
        />
      </template>
      <template v-if="view && view !== 'video' && view !== 'audio'">
        <IconButton icon="i-lucide-zoom-out" size="lg" :label="$t('viewer.zoomOut')" @click="zoomBy(-1)" />
        <span class="text-muted w-11 text-center text-sm tabular-nums">{{
          $n(zoom, { style: 'percent' })
        }}</span>
        <IconButton icon="i-lucide-zoom-in" size="lg" :label="$t('viewer.zoomIn')" @click="zoomBy(1)" />
      </template>
      <IconButton
        v-if="current"
        icon="i-lucide-download"
        size="lg"
        :label="$t('documents.download')"
        :href="current.downloadUrl"
        external
      />
    </template>
  </UModal>
</template>
