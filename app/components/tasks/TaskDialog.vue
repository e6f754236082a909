<script setup lang="ts">
import { PRIORITIES, RECURRENCE_BASES, RECURRENCE_UNITS, TASK_TYPES } from '#shared/choices'
import type { Task } from '#shared/schemas/tasks'

const { task, preset } = defineProps<{
  task?: Task
  preset?: { machineId?: string; linkId?: string }
}>()
const latest = useLatest('tasks', task)
const { show } = useTaskActions()
const { files, uploadTo } = useFirstFiles()

const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['title', 'description', 'assigneeId', 'dueDate', 'siteId']),
    machineId: latest.value?.machineId ?? preset?.machineId ?? '',
    linkId: latest.value?.linkId ?? preset?.linkId ?? '',
    type: latest.value?.type ?? ('' as const),
    steps: stepRowsOf(latest.value?.steps),
    parts: partRowsOf(latest.value?.parts.filter(({ used }) => !used)),
    estimateMinutes: latest.value?.estimateMinutes ?? ('' as const),
    priority: latest.value?.priority ?? 'normal',
    recurrence: { every: 1, unit: '', from: 'due', ...latest.value?.recurrence },
  }),
  () => latest.value,
)

function save(): Promise<Task> {
  const { recurrence } = draft.state
  const { parts, estimateMinutes } = draft.body
  return api.save('tasks', task, {
    ...draft.body,
    type: draft.body.type || undefined,
    steps: draft.body.steps?.filter(({ text }) => text.trim()),
    parts: parts?.map(({ itemId, quantity }) => ({ itemId, quantity })),
    estimateMinutes: estimateMinutes === '' ? null : estimateMinutes,
    recurrence: draft.body.recurrence && (recurrence.unit ? recurrence : null),
  })
}

function showCreated({ id }: Task): void {
  uploadTo({ taskId: id })
  show(id)
}
</script>

<template>
  <FormDialog
    :title="task ? $t('tasks.edit') : $t('tasks.new')"
    :draft
    :submit="save"
    wide
    @saved="task || showCreated($event)"
  >
    <TextField v-model="draft.state.title" name="title" :label="$t('tasks.whatToDo')" required autofocus />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
    <FilePicker v-if="!task" v-model="files" />
    <div class="grid grid-cols-2 gap-4 *:min-w-0">
      <UFormField name="machineId" :label="$t('kinds.machine.one')" class="max-sm:col-span-2">
        <RecordSelect
          v-model="draft.state.machineId"
          path="machines"
          :known-name="task?.machineName"
          clearable
        />
      </UFormField>
      <UFormField
        v-if="!draft.state.machineId"
        name="siteId"
        :label="$t('sites.one')"
        class="max-sm:col-span-2"
      >
        <RecordSelect
          v-model="draft.state.siteId"
          path="sites"
          :known-name="task?.siteName"
          :placeholder="$t('sites.all')"
          clearable
        />
      </UFormField>
      <UFormField
        v-show="draft.state.machineId"
        name="linkId"
        :label="$t('tasks.where')"
        class="max-sm:col-span-2"
      >
        <LinkSelect
          v-model="draft.state.linkId"
          :machine-id="draft.state.machineId"
          :blank="$t('tasks.wholeMachine')"
        />
      </UFormField>
      <UFormField name="priority" :label="$t('tasks.priority')">
        <ChoiceSelect
          v-model="draft.state.priority"
          :choices="PRIORITIES"
          :label-of="(choice) => $t(`priorities.${choice}`)"
        />
      </UFormField>
      <UFormField name="assigneeId" :label="$t('tasks.assignee')">
        <RecordSelect
          v-model="draft.state.assigneeId"
          path="people"
          :known-name="task?.assigneeName"
          clearable
        />
      </UFormField>
      <TextField v-model="draft.state.dueDate" name="dueDate" :label="$t('tasks.due')" type="date" />
      <UFormField v-if="!task?.planId" name="recurrence.unit" :label="$t('tasks.repeats')">
        <ChoiceSelect
          v-model="draft.state.recurrence.unit"
          :choices="RECURRENCE_UNITS"
          :label-of="(unit) => $t(`tasks.every.${unit}`, draft.state.recurrence.every || 1)"
          :blank="$t('tasks.once')"
        />
      </UFormField>
      <template v-if="draft.state.recurrence.unit">
        <UFormField name="recurrence.every" :label="$t(`tasks.intervals.${draft.state.recurrence.unit}`)">
          <UInput v-model.number="draft.state.recurrence.every" type="number" min="1" />
        </UFormField>
        <UFormField name="recurrence.from" :label="$t('tasks.countedFrom')">
          <ChoiceSelect
            v-model="draft.state.recurrence.from"
            :choices="RECURRENCE_BASES"
            :label-of="(base) => $t(`tasks.bases.${base}`)"
          />
        </UFormField>
      </template>
      <UFormField name="estimateMinutes" :label="$t('history.columns.estimateMinutes')">
        <UInput v-model.number="draft.state.estimateMinutes" inputmode="numeric" />
      </UFormField>
      <UFormField v-if="task" name="type" :label="$t('tasks.type')">
        <ChoiceSelect
          v-model="draft.state.type"
          :choices="TASK_TYPES"
          :label-of="(choice) => $t(`taskTypes.${choice}`)"
        />
      </UFormField>
    </div>
    <StepEditor v-model="draft.state.steps" />
    <PartRows v-if="task?.status !== 'done'" v-model="draft.state.parts" :label="$t('tasks.partsNeeded')" />
  </FormDialog>
</template>
