<script setup lang="ts">
import { linkPath } from '#shared/paths'
import type { Difference } from '#shared/schemas/comparisons'

const SIDES = ['here', 'there'] as const
const COLORS = {
  onlyHere: 'info',
  onlyThere: 'error',
  item: 'warning',
  quantity: 'warning',
  settings: 'neutral',
} as const

const { difference } = defineProps<{ difference: Difference; machineIds: [here: string, there: string] }>()
const { t } = useI18n()
const format = useFormat()

function describe(side: NonNullable<Difference['here']>): string {
  const { name, reference, quantity, unit } = side
  const isCounted = quantity !== '1' || unit !== null || difference.kind === 'quantity'
  return [name ?? t('links.emptyPlace'), reference, isCounted && `× ${format.number(quantity, unit)}`]
    .filter(Boolean)
    .join(' · ')
}
</script>

<!-- One difference, with each machine's side under its name at the top of the page. -->
<template>
  <li class="grid grid-cols-2 gap-x-3 gap-y-1 p-3 wrap-anywhere">
    <p class="col-span-2 flex flex-wrap items-center gap-2">
      <span class="text-highlighted font-semibold">{{
        difference.path.join(' › ') || $t('compare.machineItself')
      }}</span>
      <UBadge
        :label="$t(`compare.kinds.${difference.kind}`)"
        :color="COLORS[difference.kind]"
        variant="subtle"
        size="sm"
      />
    </p>
    <div v-for="(side, nth) in SIDES" :key="side" :class="{ 'border-default border-s ps-3': nth > 0 }">
      <template
        v-for="held in difference.path.length > 0 ? [difference[side]] : []"
        :key="String(held?.linkId)"
      >
        <NuxtLink
          v-if="held?.linkId"
          :to="linkPath(machineIds[nth] ?? '', held.linkId)"
          class="link inline-block py-0.5"
          >{{ describe(held) }}</NuxtLink
        >
        <p v-else class="py-0.5">{{ held ? (held.name ? describe(held) : difference.path.at(-1)) : '—' }}</p>
      </template>
      <p v-for="setting in difference.settings" :key="setting.name">
        <span class="text-muted">{{ $t('history.label', { label: setting.name }) }}</span>
        {{ (setting[side] && format.field(setting[side])) || '—' }}
      </p>
    </div>
  </li>
</template>
