<script setup lang="ts">
import { LazyMeterDialog, LazyReadingDialog } from '#components'
import type { Meter } from '#shared/schemas/meters'

defineProps<{
  machineId: string
  /** Only the latest readings, with no chart. */
  brief?: boolean
}>()
const { t } = useI18n()
const { can } = useSession()
const { remove } = useActions()
const format = useFormat()
const open = useDialog()

function dueOf({ nextDue, unit }: Meter): string | null {
  if (!nextDue) return null
  const date = nextDue.estimatedDate && t('meters.around', { day: format.day(nextDue.estimatedDate) })
  return [t('meters.dueAt', { total: format.number(nextDue.total, unit) }), date].filter(Boolean).join(', ')
}
</script>

<template>
  <PagedList
    :source="listOf('meters', { machineId })"
    :empty="brief ? undefined : $t('meters.empty')"
    icon="i-lucide-gauge"
    local
  >
    <template v-if="!brief && can('manager')" #action
      ><UButton
        :label="$t('meters.new')"
        icon="i-lucide-plus"
        class="self-start"
        @click="open(LazyMeterDialog, { machineId })"
    /></template>
    <template #default="{ items }"
      ><div class="grid items-start gap-3 *:min-w-0" :class="{ 'xl:grid-cols-2': !brief }">
        <section
          v-for="meter in items"
          :key="meter.id"
          class="boxed flex flex-col gap-3 p-3 text-sm"
          :aria-label="meter.name"
        >
          <div class="flex items-start gap-1">
            <div class="min-w-0 grow wrap-anywhere">
              <h2 class="text-muted text-xs">{{ meter.name }}</h2>
              <p class="text-highlighted text-lg font-semibold tabular-nums">
                {{ meter.value === null ? '—' : format.number(meter.value, meter.unit) }}
              </p>
              <p class="text-muted text-xs">
                {{ meter.readAt ? format.ago(meter.readAt) : $t('meters.neverRead') }}
                <template v-if="meter.total && meter.total !== meter.value"
                  >· {{ $t('meters.inAll', { total: format.number(meter.total, meter.unit) }) }}</template
                >
              </p>
              <WaitingBadge :subject-id="meter.id" />
            </div>
            <UButton
              :label="$t('meters.read')"
              color="neutral"
              variant="outline"
              size="lg"
              @click="open(LazyReadingDialog, { meter })"
            />
            <ActionMenu
              v-if="!brief && can('manager')"
              :subject="meter.name"
              :entries="[
                {
                  label: $t('common.edit'),
                  icon: 'i-lucide-pencil',
                  onSelect: () => open(LazyMeterDialog, { machineId, meter }),
                },
                {
                  label: $t('common.delete'),
                  icon: 'i-lucide-trash-2',
                  color: 'error',
                  onSelect: () => remove('meters', meter),
                },
              ]"
            />
          </div>
          <p v-if="meter.nextDue">
            <NuxtLink :to="`/plans/${meter.nextDue.planId}`" class="link block pointer-fine:min-h-6">{{
              meter.nextDue.title
            }}</NuxtLink>{{ dueOf(meter) }}
          </p>
          <template v-if="!brief && meter.readAt">
            <LazyMeterChart :meter />
            <LazyReadingTable :meter />
          </template>
        </section></div
    ></template>
  </PagedList>
</template>
