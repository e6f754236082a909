<script setup lang="ts">
import type { ButtonProps } from '@nuxt/ui'
import { isWorkKind } from '#shared/choices'
import { KINDS } from '#shared/kinds'
import type { Import } from '#shared/schemas/imports'

const { result } = defineProps<{ result: Import; undoing: boolean }>()
const emit = defineEmits<{ undo: [] }>()
const { t } = useI18n()
const confirm = useConfirm()

async function undo(): Promise<void> {
  const action = t('imports.undo')
  if (await confirm({ title: t('imports.undoTitle'), description: t('imports.undoText'), action }))
    emit('undo')
}

const destination = computed((): ButtonProps => {
  const [machine, another] = result.machines
  if (machine && !another)
    return { label: t('imports.open', { name: machine.name }), to: `/machines/${machine.id}` }
  const kind = result.kind === 'structure' ? 'machine' : result.kind
  const list =
    kind === 'location' || isWorkKind(kind)
      ? {
          location: { label: t('sites.title'), to: '/sites' },
          task: { label: t('tasks.title'), to: '/tasks?status=any' },
          plan: { label: t('plans.title'), to: '/plans' },
        }[kind]
      : { label: t(`kinds.${kind}.many`), to: `/${KINDS[kind].collection}` }
  return { ...list, trailingIcon: 'i-lucide-arrow-right' }
})

const actions = computed((): ButtonProps[] => [
  { ...destination.value, size: 'md' },
  { label: t('batches.add'), to: '/documents', color: 'neutral', variant: 'outline', size: 'md' },
  {
    label: t('imports.undo'),
    color: 'neutral',
    variant: 'outline',
    size: 'md',
    onClick: undo,
  },
])
</script>

<template>
  <div
    v-if="undoing || result.status === 'undoing'"
    role="status"
    class="boxed flex flex-col gap-2 p-4 text-sm"
  >
    {{ $t('imports.undoing') }}
    <UProgress :model-value="result.status === 'undoing' ? Math.round(result.progress * 100) : null" />
  </div>
  <UAlert
    v-else-if="result.status === 'committed'"
    :description="result.error ?? undefined"
    role="status"
    color="success"
    variant="subtle"
    icon="i-lucide-circle-check"
    :title="$t('imports.committed')"
    :actions
  />
  <template v-else>
    <UAlert
      role="status"
      color="neutral"
      variant="subtle"
      icon="i-lucide-undo-2"
      :title="$t('imports.undone')"
    />
    <KeptRecords :kept="result.kept" :total-kept="result.totalKept" />
  </template>
</template>
