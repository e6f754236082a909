<script setup lang="ts">
import type { Month } from '#shared/schemas/reports'
import type { Column } from '../lists/DataTable.vue'

export type MonthChartName = 'cost' | 'downtime' | 'work' | 'onTime'

interface Definition {
  title: string
  /** The records behind a month. */
  figure: string
  say: (value: number) => string
  series: [label: string, valueOf: (month: Month) => number | string][]
}

const { name, months } = defineProps<{ name: MonthChartName; months: Month[] }>()
const { t } = useI18n()
const format = useFormat()
const { hours, money, recordsOf } = useReportWords()

const definition = computed(() => {
  const all: Record<MonthChartName, Definition> = {
    cost: {
      ...{ title: t('reports.costByMonth'), figure: 'cost', say: money },
      series: [
        [t('reports.labour'), ({ costs }) => costs.labour],
        [t('reports.parts'), ({ costs }) => costs.parts],
        [t('reports.otherCosts'), ({ costs }) => costs.other],
      ],
    },
    downtime: {
      title: t('reports.downtimeByMonth'),
      figure: 'failures',
      say: hours,
      series: [[t('reports.downtime'), (month) => month.downtimeHours]],
    },
    work: {
      ...{ title: t('reports.workByMonth'), figure: 'finished', say: format.number },
      series: [
        [t('taskTypes.planned'), ({ finished }) => finished.planned],
        [t('taskTypes.fault'), ({ finished }) => finished.fault],
        [t('taskTypes.other'), ({ finished }) => finished.other],
      ],
    },
    onTime: {
      ...{ title: t('reports.onTimeByMonth'), figure: 'due', say: format.number },
      series: [
        [t('reports.verdicts.onTime'), (month) => month.onTime],
        [t('reports.notOnTime'), (month) => month.due - month.onTime],
      ],
    },
  }
  return all[name]
})

const series = computed(() =>
  definition.value.series.map(([label, valueOf]) => ({
    label,
    values: months.map((month) => Number(valueOf(month))),
  })),
)
const labels = computed(() =>
  months.map(({ from }) =>
    format.dayAs(from, { month: 'short', year: months.length > 12 ? 'numeric' : undefined }),
  ),
)
const linkTo = (month: Month | undefined): string =>
  recordsOf({ figure: definition.value.figure, from: month?.from, to: month?.to })
const columns = computed((): Column<Month>[] => [
  {
    key: 'month',
    label: t('reports.month'),
    text: ({ from }) => format.dayAs(from, { month: 'short', year: 'numeric' }),
    to: linkTo,
  },
  ...definition.value.series.map(([label, valueOf], index): Column<Month> => ({
    key: String(index),
    label,
    text: (month) => definition.value.say(Number(valueOf(month))),
    numeric: true,
  })),
])
</script>

<template>
  <section class="boxed flex min-w-0 break-inside-avoid flex-col gap-2 p-3">
    <h2 class="section-title">{{ definition.title }}</h2>
    <p
      v-if="series.every(({ values }) => values.every((value) => value === 0))"
      class="text-muted py-8 text-center text-sm"
    >
      {{ $t('reports.nothing') }}
    </p>
    <template v-else>
      <div class="min-h-52 print:min-h-0">
        <LazyBarChart
          :title="definition.title"
          :labels
          :series
          :say="definition.say"
          @open="navigateTo(linkTo(months[$event]))"
        />
      </div>
      <details class="print:not-open:hidden">
        <summary class="text-muted py-1 text-sm print:hidden">{{ $t('reports.asTable') }}</summary>
        <DataTable :rows="months" :columns :label="definition.title" class="mt-2" />
      </details>
    </template>
  </section>
</template>
