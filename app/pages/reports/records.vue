<script setup lang="ts">
import { withQuery } from 'ufo'
import { REPORT_RECORDS } from '#shared/choices'
import type { ReportRecord } from '#shared/schemas/reports'
import type { Column } from '~/components/lists/DataTable.vue'

const { t } = useI18n()
const format = useFormat()
const route = useRoute()
const { hours } = useReportWords()
const sort = useUrlParam('sort')

const figure = computed(() => REPORT_RECORDS.find((one) => one === route.query.figure) ?? 'failures')
const areStops = computed(() => figure.value === 'failures' || figure.value === 'plannedStops')
const filters = computed(() => queryOf(route.query, (key) => REPORT_FILTERS.includes(key)))
const query = computed((): Query => ({
  ...filters.value,
  figure: figure.value,
  type: route.query.type?.toString(),
  sort: sort.value,
}))

const columns = computed(() => {
  const hasVerdict = figure.value === 'due' || figure.value === 'backlog'
  const all: (Column<ReportRecord> | false)[] = [
    { key: 'date', label: t('reports.date'), text: (row) => format.day(row.date) },
    {
      key: 'machine',
      label: t('kinds.machine.one'),
      text: (row) => row.machineName,
      to: (row) =>
        row.machineId ? `/machines/${row.machineId}${areStops.value ? '?tab=stops' : ''}` : undefined,
    },
    {
      key: 'title',
      label: t('tasks.one'),
      text: (row) => row.title,
      to: (row) => (row.taskId ? `/tasks/${row.taskId}` : undefined),
    },
    !hasVerdict && {
      key: 'hours',
      label: areStops.value ? t('stops.length') : t('reports.timeSpent'),
      text: (row) => hours(row.hours),
      numeric: true,
      sortable: true,
      wide: !areStops.value,
    },
    !hasVerdict &&
      !areStops.value && {
        key: 'cost',
        label: t('reports.cost'),
        text: (row) => format.price(row.cost),
        numeric: true,
        sortable: true,
      },
    hasVerdict && {
      key: 'verdict',
      label: t('common.status'),
      text: ({ verdict, missed }) =>
        [verdict && t(`reports.verdicts.${verdict}`), missed > 0 && t('reports.missed', missed)]
          .filter(Boolean)
          .join(' · '),
    },
  ]
  return all.filter((column) => column !== false)
})
</script>

<template>
  <AppPage
    :title="$t(`reports.records.${figure}`)"
    :parent="{ label: $t('reports.title'), to: withQuery('/reports', filters) }"
  >
    <ReportFilters :has-period="figure !== 'backlog'" />
    <ReportSection
      :title="$t('reports.behind')"
      :formula="areStops ? $t('reports.formulas.stops') : undefined"
      table="records"
      :query
    >
      <PagedList v-slot="{ items }" :source="listOf('reports/records', query)" :empty="$t('reports.nothing')">
        <DataTable v-model:sort="sort" :rows="items" :columns :label="$t(`reports.records.${figure}`)" />
      </PagedList>
    </ReportSection>
  </AppPage>
</template>
