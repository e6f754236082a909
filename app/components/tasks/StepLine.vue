<script setup lang="ts">
import { useFileDialog } from '@vueuse/core'
import type { TaskStep } from '#shared/schemas/steps'
import type { Task } from '#shared/schemas/tasks'
import { draftName } from '~/offline/queue/draft-names'
import { fillStep, photographStep } from '~/offline/queue/field-work'
import { keepDraft, readDraft } from '~/offline/queue/kept-drafts'
import { namesLocalId } from '~/offline/queue/queue-state'
import { isOnline } from '~/offline/connection'

const { task, step } = defineProps<{ task: Task; step: TaskStep }>()
const closed = computed(() => task.status === 'done')
const { hintOf } = useTaskWords()
const { perform } = useActions()
const { show } = useTaskActions()
const sendsSmaller = useSendsSmaller()
const sendChecked = useCheckedReading()

const typed = ref(step.value ?? '')
const failure = ref('')
let isSaving = false
watch(
  () => step.value,
  (value) => isSaving || (typed.value = value ?? ''),
)
useUnsavedEdits(() => typed.value !== (step.value ?? ''))

/** What was entered stays on screen if it cannot be saved. */
async function save(value: string): Promise<void> {
  typed.value = value
  failure.value = ''
  isSaving = true
  try {
    const before = step
    await sendChecked((checkJump) => fillStep(task, before, value, checkJump))
    await reloadQueries()
    await nextTick()
    if (typed.value === value) typed.value = step.value ?? ''
  } catch (error) {
    failure.value = (error instanceof ApiError && error.body.errors?.[0]?.message) || messageOf(error)
    if (error instanceof ApiError && error.body.code === 'stale') await reloadQueries().then(() => nextTick())
  } finally {
    isSaving = false
  }
}

// A text that was being typed when the page went away is saved when it is back.
if (step.type === 'text') {
  const name = draftName('step', step.id)
  void readDraft<[string]>(name).then((kept) => (kept && !closed.value ? save(kept[0]) : undefined))
  watch([typed, () => step.value], () =>
    keepDraft(name, typed.value === (step.value ?? '') ? undefined : [typed.value]),
  )
  onScopeDispose(() => typed.value === (step.value ?? '') || keepDraft(name))
}

const camera = useFileDialog({ reset: true, accept: 'image/*', capture: 'environment', multiple: false })
camera.onChange((files) => {
  const file = files?.[0]
  if (file)
    void perform(async () => photographStep(task, step, sendsSmaller.value ? await shrinkInTurn(file) : file))
})

async function followUp(): Promise<void> {
  await perform(async () => show((await api.post(`tasks/${task.id}/steps/${step.id}/follow-up`)).id))
}
</script>

<template>
  <li class="flex flex-wrap items-center gap-x-3 gap-y-2 p-3 text-sm">
    <UCheckbox
      v-if="step.type === 'tick'"
      :model-value="typed === 'true'"
      :label="step.text"
      :description="hintOf(step)"
      :disabled="closed"
      size="xl"
      class="relative -m-3 grow p-3"
      :ui="{
        label: 'typed-text text-sm after:absolute after:inset-0',
        description: 'text-sm',
        base: 'relative z-1',
      }"
      @update:model-value="save($event === true ? 'true' : '')"
    />
    <template v-else>
      <div class="min-w-40 flex-1">
        <p class="typed-text text-default font-medium">{{ step.text }}</p>
        <p class="text-muted empty:hidden">{{ hintOf(step) }}</p>
      </div>
      <UFieldGroup v-if="step.type === 'check'" size="lg" role="group" :aria-label="step.text">
        <UButton
          v-for="result in ['pass', 'fail']"
          :key="result"
          :label="$t(`steps.${result}`)"
          :aria-pressed="typed === result"
          :disabled="closed"
          :color="typed !== result ? 'neutral' : result === 'pass' ? 'success' : 'error'"
          :variant="typed === result ? 'subtle' : 'outline'"
          @click="save(typed === result ? '' : result)"
        />
      </UFieldGroup>
      <template v-else-if="step.type === 'photo'">
        <NuxtLink
          v-if="step.value && !namesLocalId(step.value)"
          :to="{ query: { doc: step.value } }"
          class="link py-2"
          >{{ $t('steps.seePhoto') }}</NuxtLink
        >
        <UButton
          v-if="!closed"
          :label="$t('documents.takePhoto')"
          icon="i-lucide-camera"
          size="lg"
          color="neutral"
          variant="outline"
          @click="camera.open()"
        />
      </template>
      <UInput
        v-else-if="step.type === 'text'"
        v-model="typed"
        :aria-label="step.text"
        :disabled="closed"
        size="lg"
        @change="save(typed)"
      />
      <DecimalInput
        v-else
        v-model="typed"
        :unit="step.unit"
        :aria-label="step.text"
        :disabled="closed"
        size="lg"
        class="w-32!"
        @change="save(typed)"
      />
    </template>
    <WaitingBadge :subject-id="task.id" :step-id="step.id" />
    <p v-if="failure" role="alert" class="text-error w-full">
      {{ failure }}
      <button type="button" class="link pointer-fine:min-h-6" @click="save(typed)">
        {{ $t('common.retry') }}
      </button>
    </p>
    <p v-else-if="step.failed" class="flex w-full flex-wrap items-center justify-between gap-2">
      <span class="text-error font-medium">{{
        step.type === 'check' ? $t('steps.failed') : $t('steps.outOfLimits')
      }}</span>
      <UButton
        v-if="isOnline"
        :label="step.followUpId ? $t('steps.seeFollowUp') : $t('steps.followUp')"
        color="neutral"
        variant="soft"
        @click="followUp"
      />
    </p>
  </li>
</template>
