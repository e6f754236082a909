<script setup lang="ts">
import type { Task } from '#shared/schemas/tasks'

const { task, verb } = defineProps<{ task: Task; verb: 'hold' | 'skip' | 'cancel' }>()
const draft = useDraft(() => ({ note: '', removeStop: false }))

function save(): Promise<Task> {
  const { note, removeStop } = draft.state
  if (verb === 'hold') return api.patch(`tasks/${task.id}`, { onHold: true, holdReason: note })
  return verb === 'skip'
    ? api.post(`tasks/${task.id}/skip`, { note, removeStop })
    : api.post(`tasks/${task.id}/cancel`, { note, removeStop })
}
</script>

<template>
  <FormDialog
    :title="$t(`tasks.verbs.${verb}`)"
    :description="task.title"
    :action="$t(`tasks.verbs.${verb}`)"
    :dismissal="$t('common.back')"
    :draft
    :submit="save"
  >
    <TextField
      v-model="draft.state.note"
      :name="verb === 'hold' ? 'holdReason' : 'note'"
      :label="$t('tasks.reason')"
      autofocus
    />
    <UCheckbox
      v-if="task.stopped && verb !== 'hold'"
      v-model="draft.state.removeStop"
      :label="$t('tasks.removeStop')"
      :description="$t('tasks.removeStopHelp')"
    />
  </FormDialog>
</template>
