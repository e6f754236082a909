<script setup lang="ts">
import { sumBy } from 'es-toolkit'
import type { Summary } from '#shared/schemas/reports'

const { summary } = defineProps<{ summary: Summary }>()
const { t } = useI18n()
const format = useFormat()
const { hours, money, percent, recordsOf } = useReportWords()

const tiles = computed((): [label: string, value: string, formula: string, figure: string][] => {
  const {
    failures,
    downtimeHours,
    mtbfHours,
    mttrHours,
    availability,
    costs,
    due,
    onTime,
    finished,
    backlog,
  } = summary
  const done = finished.planned + finished.fault + finished.other
  const count = format.number
  return [
    [t('reports.failures'), count(failures), t('reports.formulas.failures'), 'failures'],
    [t('reports.downtime'), hours(downtimeHours), t('reports.formulas.downtime'), 'failures'],
    [t('reports.mtbf'), hours(mtbfHours), t('reports.formulas.mtbf'), 'failures'],
    [t('reports.mttr'), hours(mttrHours), t('reports.formulas.mttr'), 'failures'],
    [t('reports.availability'), percent(availability, 2), t('reports.formulas.availability'), 'failures'],
    [
      t('reports.plannedStops'),
      hours(summary.plannedStopHours),
      t('reports.formulas.plannedStops'),
      'plannedStops',
    ],
    [
      t('reports.onTime'),
      percent(due ? onTime / due : null),
      t('reports.formulas.onTime', { onTime: count(onTime), due: count(due) }),
      'due',
    ],
    [
      t('reports.plannedShare'),
      percent(done ? finished.planned / done : null),
      t('reports.formulas.plannedShare', { planned: count(finished.planned), all: count(done) }),
      'finished',
    ],
    [
      t('reports.backlog'),
      count(sumBy(backlog, (age) => age.count)),
      t('reports.formulas.backlog', { overdue: count(sumBy(backlog, (age) => age.overdue)) }),
      'backlog',
    ],
    [t('reports.cost'), money(costs.total), t('reports.formulas.cost'), 'cost'],
  ]
})
</script>

<template>
  <ul class="grid grid-cols-2 gap-3 lg:grid-cols-5 print:grid-cols-5 print:gap-2">
    <li v-for="[label, value, formula, figure] in tiles" :key="label" class="min-w-0">
      <NuxtLink :to="recordsOf({ figure })" class="boxed hover:bg-elevated/50 flex h-full flex-col gap-1 p-3">
        <span class="text-sm font-medium">{{ label }}</span>
        <span class="text-highlighted text-2xl font-semibold tabular-nums wrap-anywhere print:text-lg">{{
          value
        }}</span>
        <span class="text-muted text-xs">{{ formula }}</span>
      </NuxtLink>
    </li>
  </ul>
</template>
