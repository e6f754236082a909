<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { pathText } from '#shared/locations'
import { dayIn, localTimeZone } from '#shared/time-zones'

const FIRST_FEW = { itemsPerPage: 5, countUpTo: LIMITS.counted.badge + 1 }
const SIX_DAYS_MS = 6 * 86_400_000

defineProps<{ /** The first steps stand in for the message that all is well. */ isNewPlant: boolean }>()
const { can, user } = useSession()
const format = useFormat()
const dayAfter = (ms: number): string => dayIn(localTimeZone(), new Date(Date.now() + ms))
const week = { from: dayAfter(0), to: dayAfter(SIX_DAYS_MS) }

const down = useApiQuery('machines', { ...FIRST_FEW, down: true, withStatus: true, sort: 'criticality' })
const faults = useApiQuery('tasks', { ...FIRST_FEW, type: 'fault', status: UNFINISHED })
const mine = useApiQuery('tasks', () => ({ ...FIRST_FEW, assigneeId: user.value?.id, status: UNFINISHED }))
const overdue = useApiQuery('tasks', { ...FIRST_FEW, overdue: true, sort: 'dueDate' })
const due = useApiQuery('tasks', {
  ...FIRST_FEW,
  status: UNFINISHED,
  overdue: false,
  dueTo: week.to,
  sort: 'dueDate',
})
const calendar = useApiQuery('calendar', week)
const comments = useApiQuery('comments', { ...FIRST_FEW, itemsPerPage: 3, status: 'open' })
const toOrder = useApiQuery(() => (can('manager') ? 'stock/reorder' : undefined), FIRST_FEW)
const requests = useApiQuery(() => (can('manager') ? 'requests' : undefined), {
  status: 'pending',
  itemsPerPage: 1,
})

const lists = [down, faults, mine, overdue, due, comments, ...(can('manager') ? [toOrder, requests] : [])]
/** Planned jobs of the week whose tasks are not made yet. */
const forecastCount = computed(() => calendar.data?.forecast.length ?? 0)
const isClear = computed(
  () => calendar.data && !forecastCount.value && lists.every(({ data }) => data?.totalItems === 0),
)

// One loading state and one error for all the lists, so that the sections appear together.
const all = computed(() => ({
  data: lists.every(({ data, error }) => data ?? error) || undefined,
  error: [...lists, calendar].find(({ error }) => error)?.error,
  loading: lists.some(({ loading }) => loading),
  reload: reloadQueries,
}))
</script>

<template>
  <ResourceState :resource="all">
    <AllClear v-if="isClear && !isNewPlant" />
    <div v-if="!isClear" class="flex flex-col gap-5 lg:flex-row lg:items-start">
      <div class="flex min-w-0 flex-col gap-5 empty:hidden lg:flex-1">
        <!-- A technician's own work comes first, and a manager's after the state of the plant. -->
        <MyTasks v-if="!can('manager')" :list="mine" />
        <HomeSection v-slot="{ item }" :title="$t('home.down')" :list="down" to="/machines?down=true" urgent>
          <MachinePhoto :machine="item" />
          <div class="flex min-w-0 flex-col items-start text-xs">
            <NuxtLink :to="itemPath(item)" class="link min-h-6 text-sm after:absolute after:inset-0">{{
              item.name
            }}</NuxtLink>
            <p class="text-muted wrap-anywhere">
              {{ pathText([item.siteName ?? '', ...(item.locationPath ?? [])]) }}
            </p>
            <p v-if="item.status?.downSince" class="text-error font-medium">
              {{ $t('stops.since', { moment: format.instant(item.status.downSince) }) }}
            </p>
          </div>
        </HomeSection>
        <section v-if="requests.data?.totalItems" class="flex flex-col gap-4"><RequestList /></section>
        <HomeSection v-slot="{ item }" :title="$t('faults.open')" :list="faults" to="/tasks?type=fault"
          ><TaskCard :task="item"
        /></HomeSection>
        <MyTasks v-if="can('manager')" :list="mine" />
      </div>
      <div class="flex min-w-0 flex-col gap-5 empty:hidden lg:flex-1">
        <HomeSection
          v-slot="{ item }"
          :title="$t('tasks.overdue')"
          :list="overdue"
          to="/tasks?status=overdue"
          urgent
          ><TaskCard :task="item"
        /></HomeSection>
        <HomeSection v-slot="{ item }" :title="$t('home.dueThisWeek')" :list="due" to="/tasks?tab=calendar"
          ><TaskCard :task="item"
        /></HomeSection>
        <UButton
          v-if="forecastCount"
          :label="$t('home.forecast', forecastCount)"
          icon="i-lucide-calendar-sync"
          color="neutral"
          variant="outline"
          to="/tasks?tab=calendar"
          :ui="{ label: 'whitespace-normal' }"
        />
        <HomeSection v-slot="{ item }" :title="$t('home.toOrder')" :list="toOrder" to="/orders">
          <div class="flex min-w-0 grow flex-col items-start">
            <NuxtLink
              :to="`${itemPath({ kind: item.kind, id: item.itemId })}?tab=stock`"
              class="link min-h-6 text-sm after:absolute after:inset-0"
              >{{ item.name }}</NuxtLink
            >
            <p class="text-muted text-xs wrap-anywhere">
              {{ [item.siteName, item.supplierName].filter(Boolean).join(' · ') }}
            </p>
          </div>
          <span class="text-warning shrink-0 text-sm font-medium tabular-nums">{{
            $t('home.shortBy', { quantity: format.number(item.shortfall, item.unit) })
          }}</span>
        </HomeSection>
        <HomeSection v-slot="{ item }" :title="$t('comments.open')" :list="comments" to="/comments"
          ><CommentCard :comment="item" show-subject class="-m-3 min-w-0 grow"
        /></HomeSection>
      </div></div
  ></ResourceState>
</template>
