<script setup lang="ts">
import type { DocumentOwner, StoredDocument } from '#shared/schemas/documents'

const { owner } = defineProps<{ owner: DocumentOwner }>()
const { can } = useSession()
const { add } = useUploads()
</script>

<template>
  <UploadZone v-if="can('manager')" @files="add($event, { path: 'documents', parts: owner })" />
  <PagedList
    v-slot="{ items }"
    :source="listOf<StoredDocument>('documents', owner)"
    :empty="$t('documents.empty')"
    icon="i-lucide-files"
    local
  >
    <DocumentList :documents="items" :editable="can('manager')" />
  </PagedList>
</template>
