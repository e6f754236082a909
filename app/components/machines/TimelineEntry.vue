<script setup lang="ts">
import { LazyStopDialog, NuxtLink } from '#components'
import { linkPath } from '#shared/paths'
import type { TimelineLine } from '#shared/schemas/timeline'

const LOOKS: Record<TimelineLine['kind'], { icon: string; tint: string }> = {
  fault: { icon: 'i-lucide-triangle-alert', tint: 'bg-error/10 text-error' },
  job: { icon: 'i-lucide-clipboard-check', tint: 'bg-success/10 text-success' },
  stop: { icon: 'i-lucide-octagon-pause', tint: 'bg-warning/10 text-warning' },
  replacement: { icon: 'i-lucide-replace', tint: 'bg-info/10 text-info' },
  setting: { icon: 'i-lucide-sliders-horizontal', tint: 'bg-elevated text-muted' },
}

const { line, machineId } = defineProps<{ line: TimelineLine; machineId: string }>()
const { t } = useI18n()
const { showError } = useActions()
const format = useFormat()
const open = useDialog()

/** A stop has no page, so it has no `to`. */
const shown = computed((): { title: string; facts: (string | null)[]; to?: string } => {
  const place = line.linkId ? linkPath(machineId, line.linkId) : `/machines/${machineId}?tab=history`
  switch (line.kind) {
    case 'stop': {
      const title = line.planned ? t('stops.planned') : t('timeline.unplannedStop')
      return {
        title,
        facts: [line.endedAt ? format.span(line.at, line.endedAt) : t('stops.notEnded'), line.note],
      }
    }
    case 'replacement': {
      const linkName = line.linkName === line.previousName ? null : line.linkName
      return {
        title: t('tasks.replaced', { name: line.previousName }),
        facts: [linkName, line.note],
        to: place,
      }
    }
    case 'setting': {
      const rules = { type: line.type, unit: line.unit, min: null, max: null, options: [] }
      const [before, after] = [line.before, line.after].map((value) =>
        value === null ? '–' : format.value(value, rules),
      )
      return {
        title: t('timeline.changed', { name: line.fieldName, before, after }),
        facts: [line.linkName],
        to: place,
      }
    }
    default: {
      const state = line.outcome ? t(`taskOutcomes.${line.outcome}`) : t(`taskStatuses.${line.status}`)
      return {
        title: line.title,
        facts: [`#${line.number}`, state, line.linkName, line.cause],
        to: `/tasks/${line.id}`,
      }
    }
  }
})

async function openStop(): Promise<void> {
  await api.get(`downtimes/${line.id}`).then((stop) => open(LazyStopDialog, { machineId, stop }), showError)
}
</script>

<template>
  <li class="hover:bg-elevated/30 relative flex items-start gap-3 p-3">
    <span class="flex rounded-full p-2" :class="LOOKS[line.kind].tint">
      <UIcon :name="LOOKS[line.kind].icon" class="size-4" />
      <span class="sr-only">{{ $t(`timeline.kinds.${line.kind}`, 1) }}</span>
    </span>
    <div class="flex min-w-0 grow gap-x-4 max-sm:flex-col">
      <div class="flex min-w-0 grow flex-col items-start">
        <component
          :is="shown.to ? NuxtLink : 'button'"
          v-bind="shown.to ? { to: shown.to } : { type: 'button', onClick: openStop }"
          class="link min-h-6 text-start text-sm after:absolute after:inset-0"
          >{{ shown.title }}</component
        >
        <p class="text-muted text-xs wrap-anywhere">
          {{ [...shown.facts, line.personName].filter(Boolean).join(' · ') }}
        </p>
      </div>
      <time :datetime="line.at" class="text-muted shrink-0 pt-0.5 text-xs tabular-nums">{{
        format.instant(line.at)
      }}</time>
    </div>
  </li>
</template>
