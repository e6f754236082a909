<script lang="ts">
import { TASK_STATUSES } from '#shared/choices'
import type { Task, TaskStatus } from '#shared/schemas/tasks'

/** The card that is being dragged, shared by all columns. */
const dragged = shallowRef<Task>()
</script>

<script setup lang="ts">
const { status } = defineProps<{ status: TaskStatus; query: Query }>()
const { setStatus } = useTaskActions()
const accepts = computed(() => dragged.value !== undefined && dragged.value.status !== status)

function lift(task: Task | undefined, event: DragEvent): void {
  dragged.value = task
  if (task) event.dataTransfer?.setData('text/plain', task.title)
}

function drop(): void {
  if (dragged.value && accepts.value) void setStatus(dragged.value, status)
  dragged.value = undefined
}
</script>

<template>
  <section
    class="bg-elevated/50 outline-primary flex min-h-24 min-w-0 flex-col gap-2 rounded-lg p-2"
    :class="{ 'outline-2 outline-dashed': accepts }"
    :aria-label="$t(`taskStatuses.${status}`)"
    @dragover="accepts && $event.preventDefault()"
    @drop.prevent="drop"
  >
    <h2 class="section-title px-1">{{ $t(`taskStatuses.${status}`) }}</h2>
    <PagedList
      v-slot="{ items }"
      plain
      :source="listOf('tasks', { ...query, status, sort: status === 'done' ? '-completedAt' : undefined })"
      :per-page="20"
      local
    >
      <ul class="flex flex-col gap-2">
        <li
          v-for="task in items"
          :key="task.id"
          draggable="true"
          class="boxed bg-default flex items-start py-2 ps-3 pe-1"
          @dragstart="lift(task, $event)"
          @dragend="lift(undefined, $event)"
        >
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
      </ul>
    </PagedList>
  </section>
</template>
