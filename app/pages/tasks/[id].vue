<script setup lang="ts">
import { LazySetAsideDialog, LazyTaskDialog } from '#components'
import type { Task } from '#shared/schemas/tasks'
import type { MenuEntry } from '~/components/shell/ActionMenu.vue'
import { withRealIds } from '~/offline/queue/queue-state'

const id = useRouteId()
const resource = useApiQuery(`tasks/${id}`)
const { t } = useI18n()
const { can, user } = useSession()
const { perform, remove } = useActions()
const { factsOf } = useTaskWords()
const open = useDialog()

// A fault that was reported with no network gets its real address once it is sent, unless that would disturb a form.
const { overlays } = useOverlay()
watchEffect(() => {
  const isInUse = hasUnsavedEdits() || overlays.some(({ isOpen }) => isOpen)
  if (withRealIds(id) !== id && !isInUse) void navigateTo(`/tasks/${withRealIds(id)}`, { replace: true })
})

function entriesFor(task: Task): MenuEntry[] {
  const isOpen = task.status !== 'done'
  const setAside = (verb: 'hold' | 'skip' | 'cancel', icon: string): MenuEntry =>
    isOpen && {
      label: t(`tasks.verbs.${verb}`),
      icon,
      onSelect: () => open(LazySetAsideDialog, { task, verb }),
    }
  const change = (label: string, icon: string, body: { onHold?: boolean; stopped?: boolean }): MenuEntry =>
    isOpen && { label, icon, onSelect: () => perform(() => api.patch(`tasks/${id}`, body)) }
  return [
    { label: t('tasks.jobSheet'), icon: 'i-lucide-printer', to: `/job-sheets/${id}` },
    task.machineId !== null &&
      change(task.stopped ? t('stops.end') : t('stops.begin'), 'i-lucide-octagon-pause', {
        stopped: !task.stopped,
      }),
    task.onHold
      ? change(t('tasks.verbs.resume'), 'i-lucide-play', { onHold: false })
      : setAside('hold', 'i-lucide-pause'),
    task.planId || task.recurrence
      ? setAside('skip', 'i-lucide-skip-forward')
      : setAside('cancel', 'i-lucide-ban'),
    (can('manager') || task.createdById === user.value?.id) && {
      label: task.recurrence && isOpen && !task.nextTaskId ? t('tasks.deleteSeries') : t('common.delete'),
      icon: 'i-lucide-trash-2',
      color: 'error',
      onSelect: () => remove('tasks', { id, name: task.title }, () => navigateTo('/tasks')),
    },
  ]
}
</script>

<template>
  <AppPage
    :title="
      resource.data &&
      [resource.data.number && `#${resource.data.number}`, resource.data.title].filter(Boolean).join(' ')
    "
    :parent="{ label: $t('tasks.title'), to: '/tasks' }"
    :place="
      resource.data?.machineId
        ? { machineId: resource.data.machineId, linkId: resource.data.linkId ?? undefined }
        : undefined
    "
  >
    <template v-if="resource.data" #actions>
      <PageButton
        :label="$t('tasks.edit')"
        icon="i-lucide-pencil"
        color="neutral"
        variant="outline"
        @click="open(LazyTaskDialog, { task: resource.data })"
      />
      <ActionMenu :subject="resource.data.title" :entries="entriesFor(resource.data)" />
    </template>
    <ResourceState v-slot="{ data: task }" :resource>
      <TaskBar :task />
      <WaitingWrites :subject-id="id" :kinds="['fault', 'step', 'timer', 'finish']" only-stuck />
      <FactList :facts="factsOf(task)" />
      <div
        class="grid items-start gap-x-8 gap-y-4 *:flex *:min-w-0 *:flex-col *:gap-4 *:empty:hidden xl:grid-cols-[3fr_2fr] xl:grid-rows-[auto_1fr]"
      >
        <div>
          <p v-if="task.description" class="typed-text text-sm">{{ task.description }}</p>
          <ol v-if="task.steps.length > 0" class="boxed-list" :aria-label="$t('steps.title')">
            <StepLine v-for="step in task.steps" :key="step.id" :task :step />
          </ol>
          <TaskParts :task />
          <h2 class="section-title -mb-2">{{ $t('documents.title') }}</h2>
          <DocumentSection :owner="{ taskId: id }" open-to-all />
        </div>
        <div class="xl:col-start-2 xl:row-span-2 xl:row-start-1">
          <TaskInstallation
            v-if="task.linkId && task.linkName"
            :link-id="task.linkId"
            :site-id="task.siteId"
            :task-id="task.status === 'done' ? undefined : task.id"
          />
          <MeterList v-if="task.machineId && task.status !== 'done'" :machine-id="task.machineId" brief />
          <TaskPast :task-id="id" :is-of-part="task.linkId !== null" />
        </div>
        <div class="xl:col-start-1">
          <CommentSection entity-type="task" :entity-id="id" />
          <FoldedHistory v-if="task.number" :entity-id="id" />
        </div>
      </div>
    </ResourceState>
  </AppPage>
</template>
