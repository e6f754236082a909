<script setup lang="ts">
import type { BadgeProps } from '@nuxt/ui'
import type { Task } from '#shared/schemas/tasks'

const { task, hideStatus } = defineProps<{ task: Task; hideStatus?: boolean }>()
const { t } = useI18n()

const badges = computed(() => {
  const { stopped, type, overdue, priority, onHold, status, outcome } = task
  const all: (BadgeProps | false)[] = [
    stopped && { label: t('stops.down'), icon: 'i-lucide-octagon-pause', color: 'error', variant: 'solid' },
    type === 'fault' && !stopped && { label: t('taskTypes.fault'), color: outcome ? 'neutral' : 'error' },
    overdue && { label: t('tasks.overdue'), icon: 'i-lucide-alarm-clock', color: 'error' },
    !outcome &&
      ['high', 'urgent'].includes(priority) && {
        label: t(`priorities.${priority}`),
        color: priority === 'urgent' ? 'error' : 'warning',
      },
    onHold && { label: t('tasks.onHold'), color: 'warning' },
    !hideStatus &&
      !onHold &&
      status === 'in_progress' && { label: t('taskStatuses.in_progress'), color: 'info' },
    outcome !== null &&
      !(hideStatus && outcome === 'finished') && {
        label: t(`taskOutcomes.${outcome}`),
        color: outcome === 'finished' ? 'success' : 'neutral',
      },
  ]
  return all.filter((badge) => badge !== false)
})
</script>

<template>
  <UBadge v-for="badge in badges" :key="badge.label" variant="subtle" size="sm" v-bind="badge" />
  <WaitingBadge :subject-id="task.id" />
  <span v-if="task.attachmentCount > 0" class="text-muted flex items-center gap-0.5 text-xs">
    <UIcon name="i-lucide-paperclip" class="size-3.5" /><span class="sr-only">{{
      $t('documents.title')
    }}</span
    >{{ task.attachmentCount }}
  </span>
</template>
