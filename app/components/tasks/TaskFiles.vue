<script setup lang="ts">
import type { Task } from '#shared/schemas/tasks'
import { addTaskFiles } from '~/offline/queue/field-work'

defineProps<{ task: Task }>()
const { can } = useSession()
const { perform } = useActions()
</script>

<!-- Anyone can add to a task's files. They go through the queue, like the rest of the work on it. -->
<template>
  <UploadZone @files="(files) => perform(() => addTaskFiles(task, files))" />
  <WaitingWrites :subject-id="task.id" :kinds="['photo']" />
  <PagedList v-slot="{ items }" :source="listOf('documents', { taskId: task.id })" local>
    <DocumentList :documents="items" :editable="can('manager')" :sortable="can('manager')" />
  </PagedList>
</template>
