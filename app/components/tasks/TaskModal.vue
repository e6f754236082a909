<script setup lang="ts">
import { LazyTaskDialog } from '#components'
import { linkPath } from '#shared/paths'
import type { Task } from '#shared/schemas/tasks'
import type { Fact } from '../shell/FactList.vue'

const { id } = defineProps<{ id: string }>()
const { t } = useI18n()
const format = useFormat()
const open = useDialog()
const { can, user } = useSession()
const { remove } = useActions()
const { show, setStatus } = useTaskActions()
const { close } = useQueryOverlay(['task'])
const isUncovered = useIsUncovered('doc')
const resource = useApiQuery(() => `tasks/${id}`)

function factsOf(task: Task): Fact[] {
  const { machineId, linkId, recurrence, completedAt } = task
  return [
    {
      label: t('common.status'),
      value: t(`taskStatuses.${task.status}`),
      note: completedAt
        ? [task.completedByName, format.instant(completedAt)].filter(Boolean).join(', ')
        : undefined,
    },
    { label: t('tasks.priority'), value: t(`priorities.${task.priority}`) },
    {
      label: t('tasks.due'),
      value: task.dueDate && format.day(task.dueDate),
      note: task.overdue ? t('tasks.overdue') : undefined,
      warning: true,
    },
    { label: t('tasks.assignee'), value: task.assigneeName },
    { label: t('kinds.machine.one'), value: task.machineName, to: `/machines/${machineId}` },
    { label: t('sites.one'), value: machineId ? null : task.siteName, to: `/sites/${task.siteId}` },
    { label: t('tasks.where'), value: task.linkName, to: linkPath(machineId ?? '', linkId ?? '') },
    {
      label: t('tasks.repeats'),
      value: recurrence && t(`tasks.every.${recurrence.unit}`, recurrence.every),
      note: recurrence ? t(`tasks.bases.${recurrence.from}`) : undefined,
    },
  ].filter(({ value }) => value)
}
</script>

<template>
  <UModal
    :open="isUncovered"
    :title="resource.data?.title ?? $t('tasks.one')"
    :ui="{ content: 'max-w-3xl', body: 'flex flex-col gap-4 *:shrink-0', wrapper: 'pe-8 wrap-anywhere' }"
    @update:open="close"
  >
    <template #body>
      <ResourceState v-slot="{ data: task }" :resource>
        <div class="flex flex-wrap items-center gap-2">
          <UButton
            v-if="task.status !== 'done'"
            :label="$t('tasks.finish')"
            icon="i-lucide-check"
            @click="void setStatus(task, 'done')"
          />
          <UButton
            v-if="task.status === 'open'"
            :label="$t('tasks.start')"
            icon="i-lucide-play"
            color="neutral"
            variant="outline"
            @click="void setStatus(task, 'in_progress')"
          />
          <UButton
            v-if="task.nextTaskId"
            :label="$t('tasks.next')"
            icon="i-lucide-repeat"
            color="neutral"
            variant="outline"
            @click="show(task.nextTaskId)"
          />
          <span class="grow" />
          <IconButton
            icon="i-lucide-pencil"
            :label="$t('tasks.edit')"
            @click="open(LazyTaskDialog, { task })"
          />
          <ActionMenu
            :subject="task.title"
            :entries="[
              task.status !== 'open' && {
                label: $t('comments.reopen'),
                icon: 'i-lucide-undo-2',
                onSelect: () => setStatus(task, 'open'),
              },
              (can('manager') || task.createdById === user?.id) && {
                label:
                  task.recurrence && task.status !== 'done' && !task.nextTaskId
                    ? $t('tasks.deleteSeries')
                    : $t('common.delete'),
                icon: 'i-lucide-trash-2',
                color: 'error',
                onSelect: () => remove('tasks', { id, name: task.title }, close),
              },
            ]"
          />
        </div>
        <FactList :facts="factsOf(task)" />
        <p v-if="task.description" class="typed-text text-sm">{{ task.description }}</p>
        <MovementList :query="{ taskId: id }" :title="$t('tasks.partsUsed')" show-item />
        <h3 class="section-title -mb-2">{{ $t('documents.title') }}</h3>
        <DocumentSection :owner="{ taskId: id }" open-to-all />
        <CommentSection entity-type="task" :entity-id="id" />
        <FoldedHistory :entity-id="id" />
      </ResourceState>
    </template>
  </UModal>
</template>
