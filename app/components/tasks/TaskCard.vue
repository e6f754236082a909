<script setup lang="ts">
import type { Task } from '#shared/schemas/tasks'

defineProps<{ task: Task; hideMachine?: boolean; hideStatus?: boolean }>()
const format = useFormat()
const { show } = useTaskActions()
</script>

<template>
  <div class="relative flex min-w-0 grow flex-col items-start gap-1 text-xs">
    <button
      type="button"
      class="link min-h-6 text-start text-sm after:absolute after:inset-0"
      :class="{ 'text-muted!': task.status === 'done' }"
      @click="show(task.id)"
    >
      {{ task.title }}
    </button>
    <p class="text-muted wrap-anywhere empty:hidden">
      {{ [!hideMachine && (task.machineName ?? task.siteName), task.linkName].filter(Boolean).join(' › ') }}
    </p>
    <p class="text-muted flex flex-wrap items-center gap-x-3 gap-y-1 empty:hidden">
      <UBadge
        v-if="task.overdue"
        :label="$t('tasks.overdue')"
        icon="i-lucide-alarm-clock"
        color="error"
        size="sm"
      />
      <UBadge
        v-if="task.status !== 'done' && ['high', 'urgent'].includes(task.priority)"
        :label="$t(`priorities.${task.priority}`)"
        :color="task.priority === 'urgent' ? 'error' : 'warning'"
        variant="subtle"
        size="sm"
      />
      <UBadge
        v-if="!hideStatus && task.status !== 'open'"
        :label="$t(`taskStatuses.${task.status}`)"
        :color="task.status === 'done' ? 'success' : 'info'"
        variant="subtle"
        size="sm"
      />
      <span
        v-if="task.dueDate || task.recurrence"
        class="flex items-center gap-1"
        :class="{ 'text-error font-medium': task.overdue }"
      >
        <UIcon :name="task.recurrence ? 'i-lucide-repeat' : 'i-lucide-calendar'" class="size-3.5" />
        {{
          task.dueDate
            ? format.day(task.dueDate)
            : task.recurrence && $t(`tasks.every.${task.recurrence.unit}`, task.recurrence.every)
        }}
      </span>
      <span v-if="task.assigneeName" class="flex items-center gap-1"
        ><UIcon name="i-lucide-user" class="size-3.5" />{{ task.assigneeName }}</span
      >
    </p>
  </div>
</template>
