<script setup lang="ts">
import type { Label } from '#shared/schemas/labels'

definePageMeta({ layout: false })

/** Common A4 sheets of labels, in millimetres. */
const SHEETS = {
  '3x8': { columns: 3, rows: 8, width: 70, height: 37, top: 0.5, left: 0, gap: 0 },
  '3x7': { columns: 3, rows: 7, width: 63.5, height: 38.1, top: 15.1, left: 7.2, gap: 2.5 },
  '2x7': { columns: 2, rows: 7, width: 99.1, height: 38.1, top: 15.1, left: 4.6, gap: 2.5 },
}
const SHEET_NAMES = ['3x8', '3x7', '2x7'] as const

/** How many labels are printed at once. This number fills whole sheets of every size above. */
const BATCH = 336

const { t, n } = useI18n()
const route = useRoute()
const sheetName = ref<(typeof SHEET_NAMES)[number] | ''>('3x8')
const sheet = computed(() => SHEETS[sheetName.value || '3x8'])
const used = ref(0)
const query = computed(() => queryOf(route.query))

const format = useFormat()
const total = useCount('labels', () => query.value)

useHead({ title: () => t('labels.title') })

function pagesOf(labels: Label[]): (Label | undefined)[][] {
  const perPage = sheet.value.columns * sheet.value.rows
  const cells = [
    ...Array.from({ length: Math.min(Number(used.value) || 0, perPage - 1) }, () => undefined),
    ...labels,
  ]
  return Array.from({ length: Math.ceil(cells.length / perPage) }, (_, page) =>
    cells.slice(page * perPage, (page + 1) * perPage),
  )
}

function describeSheet(name: (typeof SHEET_NAMES)[number]): string {
  const { columns, rows, width, height } = SHEETS[name]
  return t('labels.sheet', { count: columns * rows, width: n(width), height: n(height) })
}

const print = (): void => window.print()
const isLocal = ({ url }: Label): boolean => /^https?:\/\/(localhost|127\.|\[::1\])/.test(url)
</script>

<template>
  <main
    class="bg-elevated flex min-h-svh flex-col gap-4 p-4 print:block print:bg-white print:p-0 print:[&>:not([data-sheets])]:hidden"
  >
    <div class="flex flex-wrap items-end gap-3">
      <IconButton
        icon="i-lucide-arrow-left"
        :label="$t('common.back')"
        @click="$router.options.history.state.back ? $router.back() : $router.push('/')"
      />
      <h1 class="text-highlighted grow py-1 font-semibold">{{ $t('labels.title') }}</h1>
      <UFormField :label="$t('imports.sheet')"
        ><ChoiceSelect v-model="sheetName" :choices="SHEET_NAMES" :label-of="describeSheet" class="w-80!"
      /></UFormField>
      <UFormField :label="$t('labels.used')"
        ><UInput v-model="used" type="number" min="0" class="w-28!"
      /></UFormField>
      <UButton :label="$t('labels.print')" icon="i-lucide-printer" @click="print" />
    </div>
    <UAlert
      v-if="total && total > BATCH"
      color="info"
      variant="outline"
      icon="i-lucide-info"
      :title="$t('labels.inBatches', { total: format.count(total), count: BATCH })"
      class="bg-default"
    />
    <PagedList
      v-slot="{ items }"
      :source="listOf('labels', query)"
      :per-page="BATCH"
      :empty="$t('common.nothingHere')"
    >
      <UAlert
        v-if="items.some(isLocal)"
        color="warning"
        variant="outline"
        icon="i-lucide-triangle-alert"
        :title="$t('labels.localAddress')"
        class="bg-default"
      />
      <div
        data-sheets
        role="group"
        tabindex="0"
        :aria-label="$t('labels.title')"
        class="flex flex-col gap-4 overflow-x-auto print:block print:overflow-visible"
      >
        <div
          v-for="(cells, page) in pagesOf(items)"
          :key="page"
          class="mx-auto grid h-[296.5mm] w-[210mm] shrink-0 content-start overflow-hidden bg-white text-black shadow not-last:break-after-page print:shadow-none"
          :style="{
            gridTemplateColumns: `repeat(${sheet.columns}, ${sheet.width}mm)`,
            gridAutoRows: `${sheet.height}mm`,
            columnGap: `${sheet.gap}mm`,
            padding: `${sheet.top}mm 0 0 ${sheet.left}mm`,
          }"
        >
          <template v-for="(label, index) in cells" :key="index">
            <QrLabel v-if="label" :label />
            <div v-else />
          </template>
        </div>
      </div>
    </PagedList>
  </main>
</template>

<style>
@page {
  size: A4;
  margin: 0;
}
</style>
