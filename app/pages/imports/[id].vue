<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { TARGETS } from '#shared/choices'
import type { Question, UpdateImport } from '#shared/schemas/imports'

definePageMeta({ needsServer: true, role: 'manager' })

const path = `imports/${useRouteId()}` as const
const resource = useApiQuery(path)
const { perform } = useActions()
const skipProblems = ref(false)
const committing = ref(false)
const pendingChanges = ref(0)

// One at a time, since each change builds on the options that the one before stored.
let changes: Promise<unknown> = Promise.resolve()

const questions = computed(() => resource.data?.questions ?? [])
const suggestionsTo = (asked: Question[]): UpdateImport['answers'] =>
  Object.fromEntries(asked.flatMap(({ id, suggested }) => (suggested === null ? [] : [[id, suggested]])))
const canConfirm = computed(() => questions.value.every(({ suggested }) => suggested !== null))

function change(update: UpdateImport): void {
  // Once a column is mapped by hand, the server asks no more about columns. So open questions are sent with their
  // preselected answer.
  const onColumns = questions.value.filter(
    ({ id }) => update.mapping && TARGETS.some((target) => target === id),
  )
  const body = { ...update, answers: { ...suggestionsTo(onColumns), ...update.answers } }
  pendingChanges.value++
  changes = changes.then(() => perform(() => api.patch(path, body))).finally(() => pendingChanges.value--)
}

/**
 * The dry run on screen assumes the preselected answers. They are confirmed first, and the import starts only if that
 * raises nothing new.
 */
async function commit(): Promise<void> {
  const showedProblems = resource.data?.summary.errors !== 0
  const isConfirming = questions.value.length > 0
  committing.value = true
  if (isConfirming) change({ answers: suggestionsTo(questions.value) })
  await changes
  const isSettled =
    questions.value.length === 0 &&
    (!isConfirming || (!showedProblems && resource.data?.summary.errors === 0))
  if (isSettled) await perform(() => api.post(`${path}/commit`, { skipProblems: skipProblems.value }))
  committing.value = false
}

const undoing = ref(false)

async function undo(): Promise<void> {
  undoing.value = true
  await perform(() => api.post(`${path}/undo`))
  undoing.value = false
}

const isRunning = computed(
  () => committing.value || undoing.value || ['committing', 'undoing'].includes(resource.data?.status ?? ''),
)
useIntervalFn(() => isRunning.value && !resource.loading && resource.reload(), 600)
</script>

<template>
  <AppPage :title="resource.data?.filename" :parent="{ label: $t('imports.title'), to: '/imports' }">
    <ResourceState v-slot="{ data }" :resource>
      <template v-if="['committed', 'undoing', 'undone'].includes(data.status)">
        <ImportResult :result="data" :undoing @undo="undo" />
        <DryRun v-if="data.status === 'committed'" :report="data" :path />
      </template>
      <template v-else>
        <ImportQuestions :report="data" @change="change" />
        <ImportSettings :report="data" :inert="isRunning" @change="change" />
        <DryRun :report="data" :path />
        <ColumnMapping :report="data" :inert="isRunning" @change="change" />
        <UAlert v-if="data.error" role="alert" color="error" variant="subtle" :title="data.error" />

        <div class="action-bar ps-3">
          <UProgress v-if="isRunning" :model-value="Math.round(data.progress * 100)" class="w-auto grow" />
          <p v-else-if="data.questions.length > 0" class="flex-1 text-sm">
            {{ canConfirm ? $t('imports.checkAnswers', data.questions.length) : $t('imports.answerFirst') }}
          </p>
          <UCheckbox
            v-else-if="data.summary.errors > 0"
            v-model="skipProblems"
            :label="$t('imports.skipProblems', data.summary.errors)"
            class="grow"
          />
          <p v-else class="text-muted flex-1 text-sm">
            <span class="text-highlighted font-medium">{{
              $t('imports.willWrite', { create: $n(data.summary.create), update: $n(data.summary.update) })
            }}</span>
            {{ $t('imports.nothingWritten') }}
          </p>
          <UButton
            :label="
              data.questions.length === 0 || !canConfirm
                ? $t('imports.commit')
                : data.summary.errors > 0
                  ? $t('imports.confirm')
                  : $t('imports.confirmAndCommit')
            "
            icon="i-lucide-check"
            :loading="isRunning || pendingChanges > 0"
            :disabled="data.questions.length > 0 ? !canConfirm : data.summary.errors > 0 && !skipProblems"
            @click="commit"
          />
        </div>
      </template>
    </ResourceState>
  </AppPage>
</template>
