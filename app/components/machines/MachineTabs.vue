<script setup lang="ts">
import { LazyPlanDialog } from '#components'
import type { Item } from '#shared/schemas/items'
import type { OutlineNode } from '#shared/schemas/machines'

const { machine } = defineProps<{ machine: Item; outline: ApiQuery<OutlineNode[]> }>()
const { t } = useI18n()
const { can } = useSession()
const incompleteCount = useCount('incomplete', () => ({ machineId: machine.id }))

const taskCount = useCount('tasks', () => ({ machineId: machine.id, status: UNFINISHED }))
const overdueCount = useCount('tasks', () => ({ machineId: machine.id, overdue: true }))
const { create } = useTaskActions()
const open = useDialog()

// On a phone only the first few tabs show, so that of the meters comes forward once there are any.
const meterCount = useCount('meters', () => ({ machineId: machine.id }))
const meterTab = computed(() => ({ value: 'meters', label: t('meters.title') }))
const after = computed(() => [
  !meterCount.value && meterTab.value,
  { value: 'timeline', label: t('timeline.title') },
  { value: 'stops', label: t('stops.title') },
  { value: 'parts', label: t('partsList.title') },
  !!incompleteCount.value && {
    value: 'incomplete',
    label: t('incomplete.title'),
    count: incompleteCount.value,
  },
  can('manager') && { value: 'fields', label: t('machines.ownFields') },
])
</script>

<template>
  <OverdueButton :count="overdueCount" :to="{ query: { tab: 'tasks' } }" class="self-start" />
  <AttachmentTabs
    entity-type="machine"
    :entity-id="machine.id"
    :owner="{ machineId: machine.id }"
    :before="[
      { value: 'structure', label: $t('machines.structure'), count: outline.data?.length },
      { value: 'tasks', label: $t('tasks.title'), count: taskCount },
      !!meterCount && meterTab,
    ]"
    :after
  >
    <template #structure
      ><MachineStructure :machine-id="machine.id" :site-id="machine.siteId" :outline
    /></template>
    <template #tasks>
      <div class="flex gap-2">
        <UButton :label="$t('tasks.new')" icon="i-lucide-plus" @click="create({ machineId: machine.id })" />
        <UButton
          v-if="can('manager')"
          :label="$t('plans.new')"
          icon="i-lucide-calendar-sync"
          color="neutral"
          variant="outline"
          @click="open(LazyPlanDialog, { machineId: machine.id })"
        />
      </div>
      <LazyPlanList :query="{ machineId: machine.id }" local />
      <LazyTaskList :query="{ machineId: machine.id }" :empty="$t('tasks.empty')" hide-machine dense />
    </template>
    <template #timeline
      ><div class="flex max-w-3xl flex-col gap-4"><LazyMachineTimeline :machine-id="machine.id" /></div
    ></template>
    <template #meters><LazyMeterList :machine-id="machine.id" /></template>
    <template #stops><LazyStopList :machine-id="machine.id" /></template>
    <template #parts><LazyPartsList :machine-id="machine.id" /></template>
    <template #incomplete><LazyIncompleteList :query="{ machineId: machine.id }" /></template>
    <template #fields>
      <p class="text-muted text-sm">{{ $t('machines.ownFieldsHelp') }}</p>
      <LazyFieldEditor kind="machine" :machine-id="machine.id" />
    </template>
  </AttachmentTabs>
</template>
