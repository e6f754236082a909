<script setup lang="ts">
import { VueDraggable, type DraggableEvent } from 'vue-draggable-plus'
import { TASK_STATUSES, type Task, type TaskStatus } from '#shared/schemas/tasks'

const { status } = defineProps<{ status: TaskStatus; query: Query }>()
const { setStatus } = useTaskActions()

function dropped({ data }: DraggableEvent<Task>): void {
  void setStatus(data, status)
}
</script>

<template>
  <section
    class="bg-elevated/50 flex min-w-0 flex-col gap-2 rounded-lg p-2"
    :aria-label="$t(`taskStatuses.${status}`)"
  >
    <h2 class="section-title px-1">{{ $t(`taskStatuses.${status}`) }}</h2>
    <PagedList
      v-slot="{ items }"
      :source="
        listOf<Task>('tasks', { ...query, status, sort: status === 'done' ? '-completedAt' : undefined })
      "
      :per-page="20"
      local
      even-empty
    >
      <VueDraggable
        :model-value="items"
        tag="ul"
        group="tasks"
        :sort="false"
        :delay="250"
        delay-on-touch-only
        class="flex min-h-16 grow flex-col gap-2"
        @add="dropped"
      >
        <li v-for="task in items" :key="task.id" class="boxed bg-default flex items-start py-2 ps-3 pe-1">
          <TaskCard :task hide-status />
          <ActionMenu
            :subject="task.title"
            :entries="
              TASK_STATUSES.map(
                (other) =>
                  other !== status && {
                    label: $t('tasks.moveTo', { status: $t(`taskStatuses.${other}`) }),
                    onSelect: () => setStatus(task, other),
                  },
              )
            "
          />
        </li>
      </VueDraggable>
    </PagedList>
  </section>
</template>
