<script setup lang="ts">
import { LazyStopDialog } from '#components'
import type { Downtime } from '#shared/schemas/downtimes'
import type { Column } from '../lists/DataTable.vue'

defineProps<{ machineId: string }>()
const { t } = useI18n()
const { can, user } = useSession()
const { remove } = useActions()
const format = useFormat()
const open = useDialog()

const columns = computed((): Column<Downtime>[] => [
  {
    key: 'startedAt',
    label: t('history.columns.startedAt'),
    text: ({ startedAt }) => format.instant(startedAt),
  },
  {
    key: 'length',
    label: t('stops.length'),
    text: ({ startedAt, endedAt }) => (endedAt ? format.span(startedAt, endedAt) : t('stops.notEnded')),
  },
  {
    key: 'reason',
    label: t('tasks.reason'),
    text: ({ planned, taskTitle, note }) =>
      [planned && t('stops.planned'), taskTitle, note].filter(Boolean).join(' · '),
    to: ({ taskId }) => (taskId ? `/tasks/${taskId}` : undefined),
  },
])
</script>

<template>
  <PagedList
    :source="listOf('downtimes', { machineId })"
    :empty="$t('stops.empty')"
    icon="i-lucide-octagon-pause"
  >
    <template #default="{ items }">
      <DataTable :rows="items" :columns :label="$t('stops.title')">
        <template #actions="{ row }">
          <ActionMenu
            :subject="format.instant(row.startedAt)"
            :entries="[
              {
                label: $t('common.edit'),
                icon: 'i-lucide-pencil',
                onSelect: () => open(LazyStopDialog, { machineId, stop: row }),
              },
              (can('manager') || row.createdById === user?.id) && {
                label: $t('common.delete'),
                icon: 'i-lucide-trash-2',
                color: 'error',
                onSelect: () => remove('downtimes', { id: row.id, name: format.instant(row.startedAt) }),
              },
            ]"
          />
        </template>
      </DataTable>
    </template>
    <template #action
      ><UButton
        :label="$t('stops.new')"
        icon="i-lucide-plus"
        class="w-fit"
        @click="open(LazyStopDialog, { machineId })"
    /></template>
  </PagedList>
</template>
