<script setup lang="ts">
import type { DocumentOwner } from '#shared/schemas/documents'

const { owner } = defineProps<{ owner: DocumentOwner }>()
const { add } = useUploads()
const sendsSmaller = useSendsSmaller()

async function upload(files: File[]): Promise<void> {
  // Read before the wait, in which the page may go on to another record.
  const target = { path: 'documents', parts: owner } as const
  add(sendsSmaller.value ? await Promise.all(files.map(shrinkInTurn)) : files, target)
}
</script>

<!-- Uploads files to a record as soon as they are picked, so the size of photos is chosen beforehand. -->
<template>
  <UploadZone @files="upload">
    <UCheckbox v-model="sendsSmaller" :label="$t('documents.sendSmaller')" />
  </UploadZone>
</template>
