<script setup lang="ts">
import { itemApiPath, KINDS } from '#shared/kinds'
import type { Task } from '#shared/schemas/tasks'
import { draftName } from '~/offline/queue/draft-names'
import { finishTask } from '~/offline/queue/field-work'
import type { Submitted } from '~/offline/queue/submit-write'
import type { PartRow } from './PartRows.vue'
import type { TimeRow } from './TimeRows.vue'

const { task } = defineProps<{ task: Task }>()
const { t } = useI18n()
const { user } = useSession()
const format = useFormat()
/** The version that the user has seen. It follows the task only once they were told of an edit. */
let { version } = task
const link = useApiQuery(task.linkId && task.linkName ? `links/${task.linkId}` : undefined)
const past = useApiQuery(task.type === 'fault' ? `tasks/${task.id}/past` : undefined)
const causeList = useId()
const openedAt = Date.now()
// A step that was typed just before may still be on its way.
const latest = useApiQuery(`tasks/${task.id}`)
const blankSteps = computed(() => (latest.data ?? task).steps.filter(({ value }) => value === null).length)

/** The timers as they stand or, with none, the estimate. */
function timeSoFar(): TimeRow[] {
  if (task.time.length === 0)
    return [{ userId: user.value?.id ?? '', personName: '', minutes: task.estimateMinutes ?? '' }]
  return task.time.map(({ userId, personName, minutes, runningSince }) => ({
    userId: userId ?? '',
    personName: personName ?? '',
    minutes:
      minutes + (runningSince ? Math.max(1, Math.round((openedAt - Date.parse(runningSince)) / 60_000)) : 0),
  }))
}

/** The parts that it needs, less those that it has already taken. */
function partsToTake(): PartRow[] {
  return task.parts
    .filter((part) => !task.parts.some(({ used, itemId }) => used && itemId === part.itemId))
    .map(({ kind, itemId, quantity }) => ({ kind, itemId, quantity, siteId: task.siteId ?? '' }))
}

const draft = useDraft(() => ({
  time: timeSoFar(),
  parts: partsToTake(),
  cause: task.cause ?? '',
  note: '',
  replaced: false,
  otherItemId: '',
  stillStopped: false,
}))
const replacementItemId = computed({
  get: () => draft.state.otherItemId || (link.data?.itemId ?? ''),
  set: (id) => (draft.state.otherItemId = id),
})
const isTaken = computed(() =>
  [...draft.state.parts, ...task.parts.filter(({ used }) => used)].some(
    ({ itemId }) => itemId === replacementItemId.value,
  ),
)

useKeptDraft(draftName('finish', task.id), draft)

/** What was entered, in words, in case the server refuses it later. */
function summary(): string {
  const { note, cause, time, parts, replaced, stillStopped } = draft.state
  const minutes = time.reduce((sum, row) => sum + (Number(row.minutes) || 0), 0)
  const nameOf = ({ kind, itemId }: Pick<PartRow, 'kind' | 'itemId'>): string =>
    (itemId === link.data?.itemId
      ? task.linkName
      : task.parts.find((part) => part.itemId === itemId)?.name) ??
    lastRead(itemApiPath({ kind, id: itemId }))?.name ??
    '…'
  const facts = [
    [t('tasks.timeSpent'), minutes > 0 && format.duration(minutes)],
    [t('tasks.partsUsed'), parts.map((part) => `${part.quantity} × ${nameOf(part)}`).join(', ')],
    [t('tasks.cause'), cause],
    [
      t('tasks.nowFitted'),
      replaced && link.data && nameOf({ kind: link.data.kind, itemId: replacementItemId.value }),
    ],
  ].flatMap(([label, value]) => (value ? `${t('history.label', { label })} ${value}` : []))
  return [note, ...facts, stillStopped && t('stops.goesOn')].filter(Boolean).join('\n')
}

function finish(): Promise<Submitted> {
  const { replaced, note, parts, time, cause, stillStopped } = draft.state
  const body: BodyOf<'POST', 'tasks/id/finish'> = {
    ...{ note, cause, stillStopped },
    time: time.flatMap(({ userId, personName, minutes }) =>
      minutes === '' ? [] : { minutes, ...(userId ? { userId } : { personName }) },
    ),
    // A colleague may have begun since. Their time stays, unless someone was taken off the list.
    keepOtherTime: task.time.every((old) =>
      time.some(
        (row) =>
          row.minutes !== '' && (old.userId ? row.userId === old.userId : row.personName === old.personName),
      ),
    ),
    parts: parts.map(({ itemId, siteId, quantity }) => ({ itemId, siteId, quantity, stock: 'available' })),
    replacementItemId: replaced ? replacementItemId.value : null,
  }
  return finishTask({ ...task, version }, body, summary()).catch(async (error: unknown) => {
    if (error instanceof ApiError && error.body.code === 'stale')
      version = (await api.get(`tasks/${task.id}`)).version
    throw error
  })
}
</script>

<template>
  <FormDialog
    :title="$t('tasks.finishTitle')"
    :description="task.title"
    :action="$t('tasks.finish')"
    :success="$t('tasks.finished')"
    :draft
    :submit="finish"
  >
    <UAlert v-if="blankSteps > 0" color="warning" variant="subtle" :title="$t('steps.blank', blankSteps)" />
    <TimeRows v-model="draft.state.time" />
    <template v-if="link.data">
      <UCheckbox v-model="draft.state.replaced" :label="$t('tasks.replaced', { name: task.linkName })" />
      <UFormField
        v-if="draft.state.replaced"
        name="replacement.itemId"
        :label="$t('tasks.nowFitted')"
        :help="
          isTaken
            ? undefined
            : $t('tasks.nowFittedHelp', {
                quantity: format.number(
                  link.data.quantity,
                  link.data.unit ?? link.data[link.data.kind]?.unit,
                ),
              })
        "
      >
        <RecordSelect
          v-model="replacementItemId"
          :path="KINDS[link.data.kind].collection"
          :query="{ categoryId: link.data.expectedCategoryId }"
        />
      </UFormField>
    </template>
    <PartRows
      v-model="draft.state.parts"
      :label="$t('tasks.partsUsed')"
      :first="draft.state.replaced ? undefined : link.data"
      :site-id="task.siteId ?? ''"
    />
    <template v-if="task.type === 'fault'">
      <TextField v-model="draft.state.cause" name="cause" :label="$t('tasks.cause')" :list="causeList" />
      <datalist :id="causeList">
        <option v-for="cause in past.data?.causes" :key="cause" :value="cause" />
      </datalist>
    </template>
    <TextField v-model="draft.state.note" name="note" :label="$t('tasks.whatWasDone')" multiline />
    <UCheckbox v-if="task.stopped" v-model="draft.state.stillStopped" :label="$t('stops.goesOn')" />
  </FormDialog>
</template>
