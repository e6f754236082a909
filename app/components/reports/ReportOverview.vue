<script setup lang="ts">
import { REPORT_RANKINGS } from '#shared/choices'
import type { Summary } from '#shared/schemas/reports'
import type { Column } from '../lists/DataTable.vue'

const { filters } = defineProps<{ filters: Query }>()
const { t } = useI18n()
const format = useFormat()
const { hours, machineColumns, recordsOf } = useReportWords()
const summary = useApiQuery('reports/summary', () => filters)
const asked = useUrlParam('worst')
// A history with no stops can still rank its machines by cost.
const ranking = computed(
  () =>
    REPORT_RANKINGS.find((one) => one === asked.value) ??
    REPORT_RANKINGS.find((one) => summary.data?.worst[one].length) ??
    'downtimeHours',
)

const backlogColumns = computed((): Column<Summary['backlog'][number]>[] => [
  {
    key: 'age',
    label: t('reports.age'),
    text: ({ fromDays }) => t(`reports.ages.${fromDays}`),
    to: () => recordsOf({ figure: 'backlog' }),
  },
  { key: 'count', label: t('tasks.title'), text: ({ count }) => format.number(count), numeric: true },
  { key: 'overdue', label: t('tasks.overdue'), text: ({ overdue }) => format.number(overdue), numeric: true },
  {
    key: 'estimate',
    label: t('reports.estimated'),
    text: ({ estimateMinutes }) => hours(estimateMinutes / 60),
    numeric: true,
  },
])
</script>

<template>
  <ResourceState v-slot="{ data }" :resource="summary">
    <EmptyState v-if="data.machineCount === 0" icon="i-lucide-chart-column" :title="$t('reports.noMachine')">
      <UButton :label="$t('kinds.machine.many')" to="/machines" />
    </EmptyState>
    <template v-else>
      <p class="text-muted text-sm">
        {{
          $t(
            'reports.scope',
            {
              n: format.number(data.machineCount),
              from: format.day(data.from),
              to: format.day(data.to),
              hours: hours(data.periodHours),
            },
            data.machineCount,
          )
        }}
      </p>
      <FigureTiles :summary="data" />
      <div class="grid items-start gap-3 lg:grid-cols-2 print:grid-cols-2">
        <MonthChart
          v-for="name in ['downtime', 'cost', 'work', 'onTime'] as const"
          :key="name"
          :name
          :months="data.months"
        />
      </div>
      <ReportSection
        :title="$t('reports.worst')"
        table="machines"
        :query="{ ...filters, sort: `-${ranking}` }"
        class="break-inside-avoid"
      >
        <template #actions>
          <ChoiceSelect
            :model-value="ranking"
            :choices="REPORT_RANKINGS"
            :label-of="(one) => $t(`reports.rankings.${one}`)"
            :aria-label="$t('reports.ranking')"
            class="w-40!"
            @update:model-value="asked = $event"
          />
        </template>
        <DataTable
          v-if="data.worst[ranking].length > 0"
          :rows="data.worst[ranking]"
          :columns="machineColumns()"
          :label="$t('reports.worst')"
        />
        <EmptyState v-else :title="$t('reports.nothing')" />
      </ReportSection>
      <ReportSection
        :title="$t('reports.backlog')"
        table="records"
        :query="{ ...filters, figure: 'backlog' }"
        class="max-w-2xl break-inside-avoid"
      >
        <DataTable :rows="data.backlog" :columns="backlogColumns" :label="$t('reports.backlog')" />
      </ReportSection>
    </template>
  </ResourceState>
</template>
