<script setup lang="ts">
import type { TaskStep } from '#shared/schemas/steps'

definePageMeta({ layout: false, colorMode: 'light' })

const id = useRouteId()
const resource = useApiQuery(`tasks/${id}`)
const { t } = useI18n()
const { factsOf, hintOf } = useTaskWords()
const format = useFormat()

useHead({ title: () => resource.data?.title })

/** What was entered in a step, or room to write it. */
function answerOf({ type, value, unit }: TaskStep): string {
  if (type === 'tick' || type === 'photo') return value ? '☑' : '☐'
  if (type === 'check') return value ? t(`steps.${value}`) : `☐ ${t('steps.pass')}  ☐ ${t('steps.fail')}`
  return value === null ? (unit ?? '') : type === 'text' ? value : format.number(value, unit)
}
</script>

<template>
  <PaperSheet :back="`/tasks/${id}`">
    <ResourceState v-slot="{ data: task }" :resource>
      <h1 class="text-highlighted text-xl font-semibold wrap-anywhere">
        #{{ task.number }} {{ task.title }}
      </h1>
      <FactList :facts="factsOf(task).filter(({ to }) => !/^\/(plans|tasks)/.test(to ?? ''))" />
      <p v-if="task.description" class="typed-text text-sm">{{ task.description }}</p>
      <ol v-if="task.steps.length > 0" class="boxed-list text-sm" :aria-label="$t('steps.title')">
        <li
          v-for="(step, index) in task.steps"
          :key="step.id"
          class="grid grid-cols-[1fr_10rem] *:p-2.5 print:*:py-2"
        >
          <p class="typed-text">
            {{ index + 1 }}. {{ step.text }}<span class="text-muted block">{{ hintOf(step) }}</span>
          </p>
          <p class="border-default border-s text-end whitespace-pre-wrap">{{ answerOf(step) }}</p>
        </li>
      </ol>
      <TaskParts :task />
      <TaskInstallation
        v-if="task.linkId && task.linkName"
        :link-id="task.linkId"
        :site-id="task.siteId"
        on-paper
      />
      <TaskPast :task-id="id" :is-of-part="task.linkId !== null" />
      <div
        v-if="task.status !== 'done'"
        class="text-muted grid break-inside-avoid grid-cols-3 gap-2 text-xs *:p-2"
      >
        <p class="boxed col-span-3 h-28">{{ $t('tasks.whatWasDone') }}</p>
        <p v-for="word in ['tasks.person', 'tasks.when', 'tasks.timeSpent']" :key="word" class="boxed h-16">
          {{ $t(word) }}
        </p>
      </div>
    </ResourceState>
  </PaperSheet>
</template>
