<script setup lang="ts">
import { LazyAssignDialog } from '#components'
import type { Task } from '#shared/schemas/tasks'
import type { Column } from '../lists/DataTable.vue'

const { tasks, hideMachine } = defineProps<{ tasks: Task[]; hideMachine?: boolean }>()
const { t } = useI18n()
const format = useFormat()
const open = useDialog()

const ticked = ref<string[]>([])
const selected = computed(() => tasks.map(({ id }) => id).filter((id) => ticked.value.includes(id)))

function whenOf({ completedAt, type, dueDate, reporterName, createdAt }: Task): string | null {
  if (completedAt) return format.instant(completedAt)
  if (type === 'fault' && !dueDate) return [format.ago(createdAt), reporterName].filter(Boolean).join(', ')
  return dueDate && format.day(dueDate)
}

const columns = computed((): Column<Task>[] => [
  { key: 'number', label: t('tasks.number'), text: ({ number }) => String(number), numeric: true },
  { key: 'title', label: t('tasks.one') },
  {
    key: 'place',
    label: t('tasks.place'),
    text: (task) =>
      [!hideMachine && (task.machineName ?? task.siteName), task.linkName].filter(Boolean).join(' › '),
  },
  { key: 'when', label: t('tasks.when'), text: whenOf },
  { key: 'assignee', label: t('tasks.assignee'), text: ({ assigneeName }) => assigneeName },
])

function assign(): void {
  void open(LazyAssignDialog, { ids: selected.value })
}
</script>

<template>
  <DataTable
    v-model:ticked="ticked"
    :tick-of="({ id, title }) => ({ id, name: title })"
    :rows="tasks"
    :columns
    :label="$t('tasks.title')"
    class="[&_td]:py-1.5"
  >
    <template #title="{ row }">
      <div class="flex flex-wrap items-center gap-x-2">
        <NuxtLink :to="`/tasks/${row.id}`" class="link py-0.5">{{ row.title }}</NuxtLink>
        <TaskBadges :task="row" />
      </div>
    </template>
  </DataTable>
  <div v-if="selected.length > 0" class="action-bar">
    <span class="text-muted text-sm">{{ $t('bulk.selected', selected.length) }}</span>
    <UButton :label="$t('tasks.assignMany')" icon="i-lucide-users" @click="assign" />
  </div>
</template>
