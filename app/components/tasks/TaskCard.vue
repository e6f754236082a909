<script setup lang="ts">
import type { Task } from '#shared/schemas/tasks'

defineProps<{ task: Task; hideMachine?: boolean; hideStatus?: boolean }>()
const format = useFormat()
</script>

<template>
  <div class="relative flex min-w-0 grow flex-col items-start gap-1 text-xs">
    <NuxtLink
      :to="`/tasks/${task.id}`"
      class="link min-h-6 text-start text-sm after:absolute after:inset-0"
      :class="{ 'text-muted!': task.status === 'done' }"
    >
      {{ task.title }}
    </NuxtLink>
    <p class="text-muted wrap-anywhere empty:hidden">
      {{ [!hideMachine && (task.machineName ?? task.siteName), task.linkName].filter(Boolean).join(' › ') }}
    </p>
    <p class="text-muted flex flex-wrap items-center gap-x-3 gap-y-1 empty:hidden">
      <span v-if="task.number" class="tabular-nums">#{{ task.number }}</span>
      <TaskBadges :task :hide-status />
      <span v-if="task.type === 'fault' && !task.outcome">{{
        [task.reporterName, format.ago(task.createdAt)].filter(Boolean).join(', ')
      }}</span>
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
