<script setup lang="ts">
import { refDebounced, useElementSize, useElementVisibility } from '@vueuse/core'
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs'

/** Phones refuse a larger canvas. */
const MAX_PIXELS = 16_000_000

const { pdf, number, likelyRatio, words } = defineProps<{
  pdf: PDFDocumentProxy
  number: number
  likelyRatio: number
  /** A search, whose words are marked. */
  words?: string
}>()
const emit = defineEmits<{ marked: [first: Element] }>()
const surface = useTemplateRef('surface')
const marks = shallowRef<MarkPlace[]>([])
const sheet = useTemplateRef('sheet')
const isNear = useElementVisibility(sheet, {
  scrollTarget: () => sheet.value?.closest<HTMLElement>('[role="group"]'),
  rootMargin: '50% 0px',
})
const width = refDebounced(useElementSize(sheet).width, 100)
const ratio = ref(likelyRatio)
const drawn = ref(false)

// Only the pages near the screen have a canvas, so memory does not grow with the length of the manual.
watch([isNear, width], async (_now, _before, onCleanup) => {
  let cancel = (): void => undefined
  let outdated = false
  onCleanup(() => {
    outdated = true
    cancel()
  })
  if (!isNear.value || width.value === 0) {
    surface.value?.replaceChildren()
    drawn.value = false
    return
  }
  try {
    const page = await pdf.getPage(number)
    if (outdated) return
    const natural = page.getViewport({ scale: 1 })
    ratio.value = natural.width / natural.height
    const pixels = Math.min(width.value * devicePixelRatio, Math.sqrt(MAX_PIXELS * ratio.value))
    const viewport = page.getViewport({ scale: pixels / natural.width })
    const canvas = Object.assign(document.createElement('canvas'), {
      width: viewport.width,
      height: viewport.height,
      className: 'absolute size-full',
    })
    const task = page.render({ canvas, viewport })
    cancel = () => task.cancel()
    await task.promise
    surface.value?.replaceChildren(canvas)
    marks.value = words ? await findMarks(page, words) : []
    drawn.value = !outdated
    await nextTick()
    const first = sheet.value?.querySelector('mark')
    if (first) emit('marked', first)
  } catch {
    // It was cancelled, or this page is damaged. It stays blank, and the others still show.
  }
})
</script>

<template>
  <div
    ref="sheet"
    role="img"
    :aria-label="`${$t('viewer.page')} ${number}`"
    :aria-busy="!drawn"
    class="relative scroll-mt-2 bg-white shadow-sm"
    :style="{ aspectRatio: ratio }"
  >
    <div ref="surface" />
    <mark
      v-for="(place, index) in marks"
      :key="index"
      class="absolute rounded-xs bg-yellow-300 mix-blend-multiply"
      :style="place"
    />
  </div>
</template>
