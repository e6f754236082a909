<script setup lang="ts">
const { taskId, isOfPart } = defineProps<{ taskId: string; isOfPart: boolean }>()
const { t } = useI18n()
const format = useFormat()
const past = useApiQuery(() => `tasks/${taskId}/past`)
const groups = computed(() =>
  [
    { title: t('tasks.lastTime'), tasks: past.data?.lastTime ? [past.data.lastTime] : [] },
    {
      title: isOfPart ? t('tasks.earlierFaults') : t('tasks.earlierFaultsHere'),
      tasks: past.data?.earlierFaults ?? [],
    },
  ].filter(({ tasks }) => tasks.length > 0),
)
</script>

<template>
  <template v-for="{ title, tasks } in groups" :key="title">
    <h2 class="section-title -mb-2">{{ title }}</h2>
    <ul class="boxed-list text-sm" :aria-label="title">
      <li v-for="task in tasks" :key="task.id" class="flex flex-col items-start gap-0.5 p-3">
        <NuxtLink :to="`/tasks/${task.id}`" class="link pointer-fine:min-h-6">{{ task.title }}</NuxtLink>
        <p class="text-muted text-xs">
          {{
            [task.machineName, task.completedAt && format.instant(task.completedAt), task.completedByName]
              .filter(Boolean)
              .join(' · ')
          }}
        </p>
        <p v-if="task.cause">{{ $t('history.label', { label: $t('tasks.cause') }) }} {{ task.cause }}</p>
        <p v-if="task.partNames.length > 0">
          {{ $t('history.label', { label: $t('tasks.partsUsed') }) }} {{ task.partNames.join(', ') }}
        </p>
        <p v-if="task.note" class="typed-text line-clamp-4 print:line-clamp-none">{{ task.note }}</p>
      </li>
    </ul>
  </template>
</template>
