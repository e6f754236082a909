<script setup lang="ts">
import type { DocumentOwner } from '#shared/schemas/documents'

const { owner, openToAll } = defineProps<{
  owner: DocumentOwner
  /** Lets viewers add files too. */
  openToAll?: boolean
}>()
const { can } = useSession()
</script>

<template>
  <FolderZone v-if="owner.machineId && can('manager')" :machine-id="owner.machineId" />
  <DocumentUpload v-else-if="openToAll || can('manager')" :owner />
  <WaitingWrites v-if="owner.taskId" :subject-id="owner.taskId" :kinds="['photo']" />
  <PagedList
    v-slot="{ items, isRearranged }"
    :source="listOf('documents', owner)"
    :empty="openToAll || can('manager') ? undefined : $t('documents.empty')"
    icon="i-lucide-files"
    local
  >
    <DocumentList :documents="items" :editable="can('manager')" :sortable="can('manager') && !isRearranged" />
  </PagedList>
</template>
