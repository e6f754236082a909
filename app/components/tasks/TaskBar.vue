<script setup lang="ts">
import type { Task } from '#shared/schemas/tasks'
import { setTimer } from '~/offline/queue/field-work'

const { task } = defineProps<{ task: Task }>()
const { user } = useSession()
const { perform } = useActions()
const { setStatus } = useTaskActions()
const format = useFormat()
const runningSince = computed(
  () => task.time.find((time) => time.userId === user.value?.id && time.runningSince)?.runningSince,
)

async function toggleTimer(): Promise<void> {
  await perform(() => setTimer(task, !runningSince.value))
}
</script>

<!-- What a technician does next with a task. -->
<template>
  <div class="flex flex-wrap items-center gap-2">
    <template v-if="task.status !== 'done'">
      <UButton
        :label="$t('tasks.finish')"
        icon="i-lucide-check"
        size="lg"
        @click="void setStatus(task, 'done')"
      />
      <UButton
        :label="runningSince ? $t('tasks.stopTimer') : $t('tasks.startTimer')"
        :icon="runningSince ? 'i-lucide-pause' : 'i-lucide-play'"
        size="lg"
        color="neutral"
        variant="outline"
        @click="toggleTimer"
      />
      <span v-if="runningSince" class="text-muted text-sm">{{
        $t('tasks.timerSince', { moment: format.instant(runningSince) })
      }}</span>
    </template>
    <UButton
      v-else
      :label="$t('comments.reopen')"
      icon="i-lucide-undo-2"
      color="neutral"
      variant="outline"
      @click="void setStatus(task, 'open')"
    />
    <UButton
      v-if="task.nextTaskId"
      :label="$t('tasks.next')"
      icon="i-lucide-repeat"
      color="neutral"
      variant="outline"
      :to="`/tasks/${task.nextTaskId}`"
    />
    <TaskBadges :task hide-status />
  </div>
</template>
