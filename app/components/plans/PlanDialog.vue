<script setup lang="ts">
import { PRIORITIES, WEEKS_OF_MONTH } from '#shared/choices'
import { CATALOG_KINDS, KINDS } from '#shared/kinds'
import type { Plan } from '#shared/schemas/plans'
import { dayIn, localTimeZone } from '#shared/time-zones'
import type { ScheduleRow } from './ScheduleFields.vue'

const SCOPES = ['machines', 'category', ...CATALOG_KINDS] as const
const DAYS_OF_NOTICE = 7

const { plan, machineId } = defineProps<{ plan?: Plan; machineId?: string }>()
const latest = useLatest('plans', plan)

function scheduleOf(stored: Plan | undefined): ScheduleRow {
  const {
    every = 1,
    unit = stored ? '' : 'month',
    from = stored?.meter?.from ?? 'due',
    weekdays,
    weekOfMonth,
  } = stored?.recurrence ?? {}
  return {
    ...{ every, unit, from, weekdays: weekdays ?? [], weekOfMonth: String(weekOfMonth ?? '') },
    firstDueDate: stored?.firstDueDate ?? dayIn(localTimeZone(), new Date()),
    leadDays: stored?.leadDays ?? DAYS_OF_NOTICE,
    meterName: stored?.meter?.name ?? '',
    meterEvery: stored?.meter?.every ?? '',
  }
}

const scope = ref<(typeof SCOPES)[number]>(plan?.itemKind ?? (plan?.categoryId ? 'category' : 'machines'))
const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['title', 'description', 'assigneeId', 'categoryId', 'itemId', 'siteId']),
    machineIds: latest.value?.machineIds ?? (machineId ? [machineId] : []),
    priority: latest.value?.priority ?? 'normal',
    estimateMinutes: latest.value?.estimateMinutes ?? ('' as const),
    schedule: scheduleOf(latest.value),
    steps: stepRowsOf(latest.value?.steps),
    parts: partRowsOf(latest.value?.parts),
  }),
  () => latest.value,
)

const kind = computed(() => CATALOG_KINDS.find((one) => one === scope.value))
const fields = usePlanFields(() => ({
  itemKind: kind.value ?? null,
  itemId: draft.state.itemId || null,
  categoryId: draft.state.categoryId || null,
}))

function save(): Promise<Plan> {
  const { schedule: changed, steps, parts, estimateMinutes, ...body } = draft.body
  const { every, unit, from, weekdays, weekOfMonth, firstDueDate, leadDays, meterName, meterEvery } =
    draft.state.schedule
  return api.save('plans', plan, {
    ...body,
    ...(changed && {
      recurrence: unit
        ? {
            every,
            unit,
            from,
            weekdays,
            weekOfMonth: WEEKS_OF_MONTH.find((week) => String(week) === weekOfMonth),
          }
        : null,
      meter: meterName ? { name: meterName, every: meterEvery, from } : null,
      ...{ firstDueDate, leadDays },
    }),
    steps: steps?.filter(({ text }) => text.trim()),
    parts: parts?.map(({ itemId, quantity }) => ({ itemId, quantity })),
    estimateMinutes: estimateMinutes === '' ? null : estimateMinutes,
  })
}
</script>

<template>
  <FormDialog
    :title="plan?.title ?? $t('plans.new')"
    :draft
    :submit="save"
    wide
    @saved="plan || navigateTo(`/plans/${$event.id}`)"
  >
    <TextField v-model="draft.state.title" name="title" :label="$t('tasks.whatToDo')" required autofocus />
    <UFormField name="machineIds" :label="$t('plans.appliesTo')">
      <ChoiceSelect
        v-model="scope"
        :choices="SCOPES"
        :label-of="(choice) => $t(`plans.scopes.${choice}`)"
        @update:model-value="
          Object.assign(draft.state, { machineIds: [], categoryId: '', itemId: '', siteId: '' })
        "
      />
    </UFormField>
    <MachineChecklist v-if="scope === 'machines'" v-model="draft.state.machineIds" />
    <div v-else class="grid grid-cols-2 gap-4 *:min-w-0">
      <UFormField v-if="kind" name="itemId" :label="$t(`kinds.${kind}.one`)"
        ><RecordSelect v-model="draft.state.itemId" :path="KINDS[kind].collection"
      /></UFormField>
      <UFormField v-else name="categoryId" :label="$t('history.columns.categoryId')"
        ><RecordSelect v-model="draft.state.categoryId" path="categories" :query="{ kind: 'machine' }"
      /></UFormField>
      <UFormField name="siteId" :label="$t('sites.one')"
        ><RecordSelect v-model="draft.state.siteId" path="sites" :placeholder="$t('sites.all')" clearable
      /></UFormField>
    </div>
    <ScheduleFields v-model="draft.state.schedule" />
    <StepEditor v-model="draft.state.steps" :fields />
    <PartRows v-model="draft.state.parts" :label="$t('tasks.partsNeeded')" />
    <div class="grid grid-cols-2 gap-4 *:min-w-0 sm:grid-cols-3">
      <UFormField name="assigneeId" :label="$t('tasks.assignee')"
        ><RecordSelect
          v-model="draft.state.assigneeId"
          path="people"
          :known-name="plan?.assigneeName"
          clearable
      /></UFormField>
      <UFormField name="priority" :label="$t('tasks.priority')"
        ><ChoiceSelect
          v-model="draft.state.priority"
          :choices="PRIORITIES"
          :label-of="(choice) => $t(`priorities.${choice}`)"
      /></UFormField>
      <UFormField name="estimateMinutes" :label="$t('history.columns.estimateMinutes')"
        ><UInput v-model.number="draft.state.estimateMinutes" inputmode="numeric"
      /></UFormField>
    </div>
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
  </FormDialog>
</template>
