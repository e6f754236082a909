<script setup lang="ts">
import { ROW_OUTCOMES } from '#shared/choices'
import { PATH_SEPARATOR } from '#shared/locations'
import type { Import, RowProblem } from '#shared/schemas/imports'
import type { Column } from '../lists/DataTable.vue'

const { report } = defineProps<{ report: Import; path: string }>()
const { t } = useI18n()
const exportEntries = useExport()
const isDone = computed(() => report.status === 'committed')

const problemColumns = computed((): Column<RowProblem>[] => [
  { key: 'row', label: t('imports.row'), text: ({ row }) => String(row) },
  { key: 'column', label: t('imports.column'), text: ({ column }) => column },
  { key: 'message', label: t('preview.reason'), text: ({ message }) => message },
])

const previewColumns = computed((): Column<Import['preview'][number]>[] => [
  { key: 'row', label: t('imports.row'), text: ({ row }) => String(row) },
  { key: 'outcome', label: t('imports.outcome'), text: ({ outcome }) => t(`imports.effects.${outcome}`) },
  ...report.mapping.flatMap(({ column, target }, position): Column<Import['preview'][number]>[] =>
    target === 'ignore'
      ? []
      : [{ key: `cell-${position}`, label: column, text: ({ cells }) => cells[position] }],
  ),
])

const creations = computed(() =>
  Object.entries({
    ...report.creates,
    machines: report.newMachines,
    locations: report.newLocations.map((path) => path.split(` ${PATH_SEPARATOR} `).at(-1)),
  }).filter(([, names]) => names.length > 0),
)
const leftOut = computed(() =>
  report.mapping.filter(({ target, examples }) => target === 'ignore' && examples.length > 0),
)
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="section-title">{{ isDone ? $t('imports.result') : $t('imports.dryRun') }}</h2>
    <dl class="grid grid-cols-3 gap-2 sm:grid-cols-5">
      <div v-for="outcome in ROW_OUTCOMES" :key="outcome" class="boxed p-3">
        <dt class="text-muted text-xs">{{ $t(`imports.outcomes.${outcome}`) }}</dt>
        <dd
          class="text-xl font-semibold tabular-nums"
          :class="outcome === 'errors' && report.summary.errors > 0 ? 'text-error' : 'text-highlighted'"
        >
          {{ $n(report.summary[outcome]) }}
        </dd>
      </div>
    </dl>
    <p v-for="[type, names] in creations" :key="type" class="line-clamp-3 text-sm">
      <span class="text-highlighted font-medium">{{ $t(`imports.creates.${type}`, names.length) }}</span>
      {{ names.join(' · ') }}
    </p>

    <div v-if="leftOut.length > 0" class="text-sm">
      <p class="text-highlighted font-medium">{{ $t('imports.leftOut', leftOut.length) }}</p>
      <ul class="list-disc ps-5">
        <li v-for="{ index, column, reason } in leftOut" :key="index" class="wrap-anywhere">
          {{ column }} <span class="text-muted">– {{ reason }}</span>
        </li>
      </ul>
    </div>

    <UAlert
      v-if="report.unlisted?.count"
      color="warning"
      variant="outline"
      icon="i-lucide-triangle-alert"
      :title="$t('imports.unlisted', report.unlisted.count)"
      :description="report.unlisted.names.join(' · ')"
      :ui="{ description: 'text-default opacity-100' }"
    />

    <template v-if="report.problems.length > 0">
      <div class="flex items-center justify-between gap-2">
        <h3 class="section-title text-error!">{{ $t('imports.outcomes.errors') }}</h3>
        <UDropdownMenu
          :items="exportEntries(`${path}/problems`, {}, $t('documents.download'))"
          :modal="false"
        >
          <UButton
            :label="$t('imports.downloadProblems')"
            icon="i-lucide-download"
            color="neutral"
            variant="outline"
            size="sm"
          />
        </UDropdownMenu>
      </div>
      <DataTable
        :rows="report.problems"
        :columns="problemColumns"
        :label="$t('imports.outcomes.errors')"
        class="max-h-80"
      />
    </template>
    <template v-if="!isDone && report.records.length > 0">
      <h3 class="section-title">{{ $t('imports.records') }}</h3>
      <RecordPreview :records="report.records" />
    </template>
    <template v-if="report.notes.length > 0">
      <h3 class="section-title">
        {{ $t('imports.notes', { count: $n(report.totalNotes) }, report.totalNotes) }}
      </h3>
      <DataTable
        :rows="report.notes"
        :columns="problemColumns"
        :label="$t('imports.notesTable')"
        class="max-h-60"
      />
    </template>
    <template v-if="report.skipped.length > 0">
      <h3 class="section-title">{{ $t('imports.outcomes.skipped') }}</h3>
      <DataTable
        :rows="report.skipped"
        :columns="problemColumns.filter(({ key }) => key !== 'column')"
        :label="$t('imports.outcomes.skipped')"
        class="max-h-60"
      />
    </template>
    <details v-if="!isDone && report.preview.length > 0">
      <summary class="section-title cursor-pointer py-1">{{ $t('imports.firstRows') }}</summary>
      <DataTable
        :rows="report.preview"
        :columns="previewColumns"
        :label="$t('imports.firstRows')"
        class="mt-2 [&_td]:max-w-64 [&_td]:truncate [&_th]:whitespace-nowrap"
      />
    </details>
  </section>
</template>
