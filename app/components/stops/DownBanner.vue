<script setup lang="ts">
import type { ButtonProps } from '@nuxt/ui'

const { machineId } = defineProps<{ machineId: string }>()
const { t } = useI18n()
const { perform } = useActions()
const format = useFormat()
const stops = useApiQuery('downtimes', () => ({ machineId, open: true, sort: 'startedAt' }))
const first = computed(() => stops.data?.items[0])

// The server has no stop to end for a fault that still waits on this device.
const stored = computed(() => stops.data?.items.filter(({ version }) => version > 0) ?? [])

async function end(): Promise<void> {
  await perform(() =>
    Promise.all(stored.value.map(({ id }) => api.patch(`downtimes/${id}`, { ended: true }))),
  )
}

const actions = computed(() =>
  [
    ...(first.value?.taskId ? [{ label: t('tasks.see'), to: `/tasks/${first.value.taskId}` }] : []),
    ...(stored.value.length > 0 ? [{ label: t('stops.end'), onClick: end }] : []),
  ].map((action): ButtonProps => ({ ...action, color: 'neutral', variant: 'outline', size: 'md' })),
)
</script>

<template>
  <UAlert
    v-if="first"
    role="status"
    color="error"
    variant="subtle"
    icon="i-lucide-octagon-pause"
    :title="$t('stops.since', { moment: format.instant(first.startedAt) })"
    :description="first.taskTitle ?? first.note ?? undefined"
    :ui="{ description: 'opacity-100' }"
    :actions
  />
</template>
