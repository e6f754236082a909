<script setup lang="ts">
import { LazyPlanDialog } from '#components'
import { linkPath } from '#shared/paths'
import type { Plan, PlanTarget } from '#shared/schemas/plans'
import type { Column } from '~/components/lists/DataTable.vue'
import type { Fact } from '~/components/shell/FactList.vue'

const id = useRouteId()
const resource = useApiQuery(`plans/${id}`)
const { t } = useI18n()
const { can } = useSession()
const { perform } = useActions()
const { scheduleOf } = useTaskWords()
const format = useFormat()
const open = useDialog()

function factsOf(plan: Plan): Fact[] {
  return [
    {
      label: t('tasks.repeats'),
      value: scheduleOf(plan),
      note: t(`tasks.bases.${(plan.recurrence ?? plan.meter)?.from}`),
    },
    {
      label: t('plans.appliesTo'),
      value: plan.itemName ?? plan.categoryName ?? t('plans.machines', plan.targetCount),
      note: plan.siteName ?? undefined,
    },
    { label: t('tasks.assignee'), value: plan.assigneeName },
    {
      label: t('tasks.estimate'),
      value: plan.estimateMinutes ? format.duration(plan.estimateMinutes) : null,
    },
    {
      label: t('tasks.partsNeeded'),
      value: plan.parts
        .map(({ name, quantity, unit }) => `${name} × ${format.number(quantity, unit)}`)
        .join('\n'),
    },
  ].filter(({ value }) => value)
}

const meterOf = ({ meterId, total, dueTotal }: PlanTarget): string =>
  !meterId
    ? t('plans.noMeter')
    : total && dueTotal
      ? `${format.number(total)} / ${format.number(dueTotal)}`
      : t('meters.neverRead')

const columns = computed((): Column<PlanTarget>[] => [
  {
    key: 'place',
    label: t('tasks.place'),
    text: ({ machineName, linkName }) => [machineName, linkName].filter(Boolean).join(' › '),
    to: ({ machineId, linkId }) => (linkId ? linkPath(machineId, linkId) : `/machines/${machineId}`),
  },
  { key: 'due', label: t('tasks.countedFrom'), text: ({ dueDate }) => dueDate && format.day(dueDate) },
  ...(resource.data?.meter ? [{ key: 'meter', label: resource.data.meter.name, text: meterOf }] : []),
  {
    key: 'task',
    label: t('tasks.one'),
    text: ({ taskId }) => taskId && t('tasks.see'),
    to: ({ taskId }) => (taskId ? `/tasks/${taskId}` : undefined),
  },
])
</script>

<template>
  <AppPage :title="resource.data?.title" :parent="{ label: $t('plans.title'), to: '/plans' }">
    <template v-if="resource.data && can('manager')" #actions>
      <RecordActions
        collection="plans"
        :record="{ id, name: resource.data.title }"
        :more="[
          {
            label: resource.data.paused ? $t('tasks.verbs.resume') : $t('plans.pause'),
            icon: resource.data.paused ? 'i-lucide-play' : 'i-lucide-pause',
            onSelect: () => perform(() => api.patch(`plans/${id}`, { paused: !resource.data?.paused })),
          },
        ]"
        @edit="open(LazyPlanDialog, { plan: resource.data })"
      />
    </template>
    <ResourceState v-slot="{ data: plan }" :resource>
      <UAlert
        v-if="plan.paused"
        role="status"
        color="neutral"
        variant="subtle"
        icon="i-lucide-pause"
        :title="$t('plans.paused')"
      />
      <FactList :facts="factsOf(plan)" />
      <p v-if="plan.description" class="typed-text text-sm">{{ plan.description }}</p>
      <PlanSteps v-if="plan.steps.length > 0" :plan />
      <RecordTabs
        :tabs="[
          { value: 'targets', label: $t('plans.nextDates'), count: plan.targetCount },
          { value: 'tasks', label: $t('tasks.title') },
          { value: 'documents', label: $t('documents.title') },
          { value: 'history', label: $t('history.title') },
        ]"
      >
        <template #targets>
          <PagedList
            v-slot="{ items }"
            :source="listOf(`plans/${id}/targets`)"
            :empty="$t('plans.reachesNone')"
          >
            <DataTable :rows="items" :columns :label="$t('plans.nextDates')" />
          </PagedList>
        </template>
        <template #tasks
          ><LazyTaskList :query="{ planId: id, sort: '-number' }" :empty="$t('tasks.empty')" dense
        /></template>
        <template #documents><LazyDocumentSection :owner="{ planId: id }" /></template>
        <template #history
          ><div class="flex max-w-3xl flex-col gap-4"><LazyHistoryList :entity-id="id" /></div
        ></template>
      </RecordTabs>
    </ResourceState>
  </AppPage>
</template>
