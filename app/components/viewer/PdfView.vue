<script setup lang="ts">
import { getDocument, GlobalWorkerOptions, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs'
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url'
import { MEBIBYTE } from '#shared/limits'

const { url, firstPage } = defineProps<{ url: string; zoom: number; firstPage: number; words?: string }>()
const assets = `${useRuntimeConfig().app.baseURL}pdfjs`
const pages = useTemplateRef('pages')

const pdf = shallowRef<PDFDocumentProxy>()
/** Width over height of the first page. The others are taken to be alike until they are drawn. */
const ratio = ref(1)
const currentPage = ref(firstPage)
const failed = ref(false)
const password = ref('')
const unlock = shallowRef<(password: string) => void>()

GlobalWorkerOptions.workerSrc = workerUrl
// By ranges, so that one page of a large manual shows without the rest being downloaded.
const loading = getDocument({
  url,
  disableStream: true,
  disableAutoFetch: true,
  rangeChunkSize: MEBIBYTE / 2,
  cMapUrl: `${assets}/cmaps/`,
  standardFontDataUrl: `${assets}/standard_fonts/`,
  wasmUrl: `${assets}/wasm/`,
})
loading.onPassword = (give: (password: string) => void) => (unlock.value = give)
loading.promise.then(start).catch(() => (failed.value = true))
onUnmounted(() => void loading.destroy())

async function start(opened: PDFDocumentProxy): Promise<void> {
  const { width, height } = (await opened.getPage(1)).getViewport({ scale: 1 })
  ratio.value = width / height
  pdf.value = opened
  await nextTick()
  goTo(firstPage)
}

function goTo(number: number): void {
  currentPage.value = Math.min(Math.max(Math.trunc(number) || 1, 1), pdf.value?.numPages ?? 1)
  pages.value?.children[currentPage.value - 1]?.scrollIntoView({ block: 'start' })
}

let hasShownMark = false

/** Once, on the page that a search opened: the words may stand below what fits on the screen. */
function showFirstMark(number: number, mark: Element): void {
  if (number !== firstPage || hasShownMark) return
  hasShownMark = true
  if (mark.getBoundingClientRect().bottom > 0.8 * innerHeight) mark.scrollIntoView({ block: 'center' })
}

function followScroll({ target }: Event): void {
  if (!(target instanceof HTMLElement)) return
  const { top, bottom } = target.getBoundingClientRect()
  const boxes = [...(pages.value?.children ?? [])].map((page) => page.getBoundingClientRect())
  const shown = boxes[currentPage.value - 1]
  // The last pages cannot be scrolled to the top, so the current page stays current while it is wholly in view.
  if (!shown || shown.top < top || shown.bottom > bottom)
    currentPage.value = boxes.findIndex((box) => box.bottom > top + 80) + 1
}
</script>

<template>
  <ViewerMessage v-if="failed" :text="$t('viewer.noPreview')" />
  <template v-else-if="pdf">
    <ZoomPane :zoom @scroll.passive="followScroll">
      <div
        ref="pages"
        class="mx-auto flex flex-col gap-2 p-2 pb-14"
        :style="{ width: `calc(min(100%, 60rem) * ${zoom})` }"
      >
        <PdfPage
          v-for="number in pdf.numPages"
          :key="number"
          :pdf
          :number
          :words
          :likely-ratio="ratio"
          @marked="showFirstMark(number, $event)"
        />
      </div>
    </ZoomPane>
    <label
      class="boxed bg-default absolute bottom-2 left-1/2 flex -translate-x-1/2 items-center gap-2 px-3 py-1 text-sm whitespace-nowrap shadow-md"
    >
      {{ $t('viewer.page') }}
      <UInput
        :model-value="currentPage"
        :model-modifiers="{ lazy: true }"
        inputmode="numeric"
        size="sm"
        class="w-14"
        @update:model-value="goTo(Number($event))"
      />
      / {{ pdf.numPages }}
    </label>
  </template>
  <ViewerMessage v-else-if="unlock" :text="$t('viewer.passwordNeeded')">
    <form class="flex gap-2" @submit.prevent="unlock(password)">
      <UInput v-model="password" type="password" autocomplete="off" :aria-label="$t('account.password')" />
      <UButton type="submit" :label="$t('common.open')" />
    </form>
  </ViewerMessage>
  <ViewerMessage v-else :text="$t('common.loading')" />
</template>
