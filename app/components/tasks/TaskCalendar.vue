<script setup lang="ts">
import type { Calendar } from '#shared/schemas/plans'
import { plusDays, weekdayOf } from '#shared/tasks/schedule'
import { dayIn, localTimeZone } from '#shared/time-zones'

const { siteId, assigneeId } = defineProps<{ siteId: string; assigneeId: string }>()
const format = useFormat()
const { perform } = useActions()
const today = dayIn(localTimeZone(), new Date())
const asked = useUrlParam('month', today.slice(0, 7))
const first = computed(
  () => `${/^\d{4}-(0[1-9]|1[0-2])$/.test(asked.value) ? asked.value : today.slice(0, 7)}-01`,
)
const from = computed(() => plusDays(first.value, 1 - weekdayOf(first.value)))
const calendar = useApiQuery('calendar', () => ({
  from: from.value,
  to: plusDays(from.value, 41),
  siteId,
  assigneeId,
}))

/** Six weeks. The forecast of one job on many machines is one line. */
const days = computed(() =>
  Array.from({ length: 42 }, (_, index) => plusDays(from.value, index)).map((date) => ({
    date,
    tasks: calendar.data?.tasks.filter((task) => task.date === date) ?? [],
    forecast: [
      ...Map.groupBy(
        calendar.data?.forecast.filter((one) => one.date === date) ?? [],
        ({ planId, taskId }) => (planId ? `/plans/${planId}` : `/tasks/${taskId}`),
      ),
    ],
  })),
)

function forecastText([one, ...others]: Calendar['forecast']): string {
  const place = others.length > 0 ? `${others.length + 1} ×` : one?.machineName && `${one.machineName} ·`
  return [one?.estimated && '≈', place, one?.title].filter(Boolean).join(' ')
}

const dragged = shallowRef<Calendar['tasks'][number]>()

function drop(dueDate: string): void {
  const task = dragged.value
  if (task && task.date !== dueDate) void perform(() => api.patch(`tasks/${task.id}`, { dueDate }))
}
</script>

<template>
  <div class="flex items-center gap-2">
    <IconButton
      icon="i-lucide-chevron-left"
      :label="$t('calendar.previous')"
      @click="asked = plusDays(first, -1).slice(0, 7)"
    />
    <h2 class="section-title min-w-32 text-center first-letter:uppercase">
      {{ format.dayAs(first, { month: 'long', year: 'numeric' }) }}
    </h2>
    <IconButton
      icon="i-lucide-chevron-right"
      :label="$t('calendar.next')"
      @click="asked = plusDays(first, 31).slice(0, 7)"
    />
    <p class="text-muted ms-auto text-xs max-md:hidden">{{ $t('calendar.help') }}</p>
  </div>
  <ResourceState v-slot="{ data }" :resource="calendar">
    <UAlert v-if="data.isCut" color="warning" variant="subtle" :title="$t('calendar.cut')" />
    <EmptyState
      v-if="data.tasks.length + data.forecast.length === 0"
      :title="$t('calendar.empty')"
      class="md:hidden"
    />
    <div class="md:boxed grid gap-px overflow-hidden text-xs md:grid-cols-7 md:bg-(--ui-border)">
      <p v-for="day in 7" :key="day" class="bg-elevated p-1.5 font-semibold max-md:hidden">
        {{ format.weekday(day, 'short') }}
      </p>
      <section
        v-for="{ date, tasks, forecast } in days"
        :key="date"
        :aria-label="format.day(date)"
        class="bg-default flex min-w-0 flex-col gap-1 p-1 *:shrink-0 md:max-h-56 md:min-h-24 md:overflow-y-auto"
        :class="{ 'max-md:hidden': tasks.length + forecast.length === 0 }"
        @dragover="dragged && $event.preventDefault()"
        @drop.prevent="drop(date)"
      >
        <h3
          class="self-start rounded px-1"
          :class="
            date === today
              ? 'bg-primary text-inverted'
              : date.slice(0, 7) === first.slice(0, 7)
                ? 'text-highlighted font-medium'
                : 'text-muted'
          "
        >
          <span class="max-md:hidden">{{ Number(date.slice(8)) }}</span><span class="md:hidden">{{
            format.dayAs(date, { weekday: 'long', day: 'numeric', month: 'long' })
          }}</span>
        </h3>
        <NuxtLink
          v-for="task in tasks"
          :key="task.id"
          :to="`/tasks/${task.id}`"
          :draggable="task.status !== 'done'"
          class="bg-elevated rounded border-s-2 px-1.5 py-1 max-md:py-3"
          :class="
            task.status === 'done'
              ? 'border-accented line-through'
              : task.overdue
                ? 'border-error'
                : 'border-primary'
          "
          :title="[task.title, task.machineName, task.assigneeName].filter(Boolean).join(' · ')"
          @dragstart="dragged = task.status === 'done' ? undefined : task"
          @dragend="dragged = undefined"
        >
          <span class="line-clamp-2">{{ [task.machineName, task.title].filter(Boolean).join(' · ') }}</span>
        </NuxtLink>
        <NuxtLink
          v-for="[to, entries] in forecast"
          :key="to"
          :to
          draggable="false"
          class="border-accented text-muted rounded border border-dashed px-1.5 py-1 max-md:py-3"
        >
          <span class="line-clamp-2">{{ forecastText(entries) }}</span>
        </NuxtLink>
      </section>
    </div>
  </ResourceState>
</template>
