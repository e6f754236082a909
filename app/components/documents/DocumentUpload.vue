<script setup lang="ts">
import type { DocumentOwner } from '#shared/schemas/documents'
import { addTaskFiles } from '~/offline/queue/field-work'

const { owner } = defineProps<{ owner: DocumentOwner }>()
const { add } = useUploads()
const { perform } = useActions()
const sendsSmaller = useSendsSmaller()

async function upload(files: File[]): Promise<void> {
  // Read before the wait, in which the page may go on to another record.
  const parts = owner
  const sent = sendsSmaller.value ? await Promise.all(files.map(shrinkInTurn)) : files
  const { taskId } = parts
  // A task's files go through the queue, like the rest of the work on it.
  if (taskId) await perform(() => addTaskFiles(taskId, sent))
  else add(sent, { path: 'documents', parts })
}
</script>

<!-- Uploads files to a record as soon as they are picked, so the size of photos is chosen beforehand. -->
<template>
  <UploadZone @files="upload">
    <UCheckbox v-model="sendsSmaller" :label="$t('documents.sendSmaller')" />
  </UploadZone>
</template>
