<script setup lang="ts">
import type { MachineStatus } from '#shared/schemas/items'

defineProps<{ job: NonNullable<MachineStatus['nextJob']> }>()
const format = useFormat()
</script>

<template>
  <NuxtLink
    :to="job.taskId ? `/tasks/${job.taskId}` : `/plans/${job.planId}`"
    class="block pointer-fine:min-h-6 min-w-36 text-xs hover:underline"
  >
    <span class="flex items-center gap-1 font-medium" :class="job.overdue ? 'text-error' : 'text-default'">
      <UIcon name="i-lucide-calendar" class="size-3.5 shrink-0" />
      {{ format.day(job.date) }}{{ job.overdue ? ` · ${$t('tasks.overdue')}` : '' }}
    </span>
    <span class="text-muted line-clamp-2 wrap-anywhere">{{ job.title }}</span>
  </NuxtLink>
</template>
