<script setup lang="ts">
import type { QueuedWrite } from '~/offline/queue/queued-write'
import { moveFault, postAsComment } from '~/offline/queue/settle-writes'

const { first, all } = defineProps<{ first: QueuedWrite; all: QueuedWrite[] }>()
const { t } = useI18n()
const isFault = first.kind === 'fault'
const fileCount = all.flatMap(({ upload }) => upload?.files ?? []).length

const draft = useDraft(() => ({
  machineId: isFault ? '' : (all.find(({ machineId }) => machineId)?.machineId ?? ''),
  content: [
    first.page.title,
    ...all.flatMap(({ kind, text }) =>
      kind === 'photo' ? [] : `${t('history.label', { label: t(`offline.kinds.${kind}`) })} ${text}`,
    ),
  ].join('\n'),
}))

function move(): Promise<void> {
  const { machineId, content } = draft.state
  if (!machineId) throw invalidInput('machineId', t('offline.required'))
  return isFault ? moveFault(first, machineId) : postAsComment(all, machineId, content)
}
</script>

<!-- Gives refused work another place, with its text and its photos. -->
<template>
  <FormDialog
    :title="isFault ? $t('offline.moveFault') : $t('offline.postAsComment')"
    :description="fileCount > 0 ? $t('offline.filesFollow', fileCount) : undefined"
    :action="$t('offline.send')"
    :draft
    :success="false"
    :submit="move"
  >
    <UFormField name="machineId" :label="$t('kinds.machine.one')" required>
      <RecordSelect v-model="draft.state.machineId" path="machines" />
    </UFormField>
    <TextField
      v-if="!isFault"
      v-model="draft.state.content"
      name="content"
      :label="$t('offline.kinds.comment')"
      multiline
    />
  </FormDialog>
</template>
