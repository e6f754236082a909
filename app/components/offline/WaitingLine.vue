<script setup lang="ts">
import { LazyCorrectWriteDialog, LazyMoveWorkDialog } from '#components'
import { isAbout, isStuck, progress, restsOn, unsent } from '~/offline/queue/queue-state'
import type { QueuedWrite } from '~/offline/queue/queued-write'
import { correctableKey, discard, insist, overridesOf, retry } from '~/offline/queue/settle-writes'
import type { MenuEntry } from '../shell/ActionMenu.vue'

const { write } = defineProps<{ write: QueuedWrite }>()
const { t } = useI18n()
const format = useFormat()
const open = useDialog()
const confirm = useConfirm()
const { perform } = useActions()

const kind = computed(() => t(`offline.kinds.${write.kind}`))
const fraction = computed(() =>
  progress.value?.key === write.key && write.upload ? progress.value.fraction : undefined,
)

/** The likeliest way out comes first. */
const remedies = computed(() => {
  if (!write.refusal) return []
  const property = correctableKey(write)
  const heldBack = unsent.value.filter((other) => isAbout(other, write.subjectId) && isStuck(other))
  return [
    property && {
      label: t('offline.correct'),
      onClick: () => void open(LazyCorrectWriteDialog, { write, property }),
    },
    overridesOf(write) && { label: t('offline.insist'), onClick: () => void perform(() => insist(write)) },
    {
      label: write.kind === 'fault' ? t('offline.moveFault') : t('offline.postAsComment'),
      onClick: () => void open(LazyMoveWorkDialog, { first: write, all: heldBack }),
    },
    { label: t('common.retry'), onClick: () => void perform(() => retry(write)) },
  ].filter((remedy) => !!remedy)
})

async function askToDiscard(): Promise<void> {
  const dependents = unsent.value.filter((other) => restsOn(other, write))
  const question = {
    title: t('offline.discardTitle'),
    description: [
      t('offline.discardHelp'),
      dependents.length > 0 && t('offline.discardToo', dependents.length),
    ]
      .filter(Boolean)
      .join(' '),
    action: t('unsaved.discard'),
  }
  if (await confirm(question)) await perform(() => discard([write, ...dependents]))
}

const entries = computed((): MenuEntry[] => [
  { label: t('unsaved.discard'), icon: 'i-lucide-trash-2', color: 'error', onSelect: askToDiscard },
])
</script>

<template>
  <li class="flex flex-col gap-2 p-3 text-sm">
    <div class="flex items-start gap-2">
      <p class="text-muted flex min-w-0 grow flex-wrap items-center gap-x-2 gap-y-1 text-xs">
        <span class="text-highlighted font-medium">{{ kind }}</span>
        {{ format.instant(new Date(write.queuedAt).toISOString()) }}
        <UBadge
          :label="
            write.refusal
              ? $t('offline.notAccepted')
              : isStuck(write)
                ? $t('offline.heldBack')
                : $t('offline.waiting')
          "
          :color="write.refusal ? 'error' : 'warning'"
          variant="subtle"
          size="sm"
        />
      </p>
      <span class="-m-2"><ActionMenu :subject="kind" :entries /></span>
    </div>
    <p v-if="write.text" class="typed-text">{{ write.text }}</p>
    <div v-if="write.upload?.files.length" class="flex flex-wrap gap-2">
      <WaitingFile v-for="(file, index) in write.upload.files" :key="`${write.key}-${index}`" :file />
    </div>
    <UProgress v-if="fraction" :model-value="Math.round(fraction * 100)" size="sm" />
    <template v-if="write.refusal">
      <p class="text-error font-medium">
        {{
          write.refusal.code === 'not_found'
            ? $t('offline.gone')
            : (write.refusal.errors?.[0]?.message ?? write.refusal.message)
        }}
      </p>
      <div class="flex flex-wrap gap-2">
        <UButton
          v-for="(remedy, index) in remedies"
          :key="remedy.label"
          v-bind="remedy"
          :color="index === 0 ? 'primary' : 'neutral'"
          :variant="index === 0 ? 'solid' : 'outline'"
        />
      </div>
    </template>
  </li>
</template>
