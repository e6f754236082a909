<script setup lang="ts">
import type { PreviewedRecord } from '#shared/schemas/imports'

const ICONS = {
  ...KIND_ICONS,
  location: 'i-lucide-map-pinned',
  task: 'i-lucide-clipboard-check',
  plan: 'i-lucide-calendar-sync',
}

defineProps<{ records: PreviewedRecord[] }>()
const { t } = useI18n()
const format = useFormat()

function factsOf(record: PreviewedRecord): { label: string; value: string | null }[] {
  const { place, category, criticality, price, unit, stock, suppliers, values } = record
  return [
    { label: t('locations.one'), value: place },
    ...stock.flatMap(({ site, quantity, bin, minimum }) => [
      { label: t('imports.stockAt', { site }), value: format.number(quantity, unit) },
      { label: t('imports.targets.bin'), value: bin },
      { label: t('imports.targets.minimum'), value: minimum && format.number(minimum, unit) },
    ]),
    { label: t('items.price'), value: format.price(price, unit) },
    { label: t('categories.one'), value: category },
    { label: t('machines.criticality'), value: criticality },
    { label: t('suppliers.one'), value: suppliers.join(', ') },
    ...values.map(({ name, value, ...rules }) => ({
      label: name,
      value: format.value(value, { ...rules, min: null, max: null, options: [] }),
    })),
  ].filter(({ value }) => value)
}

function quantityOf(quantity: string): string {
  const [number = '', unit] = quantity.split(/ (.*)/)
  return format.number(number, unit)
}
</script>

<template>
  <ul class="boxed-list max-h-112 overflow-y-auto" tabindex="0" :aria-label="$t('imports.records')">
    <li
      v-for="(record, index) in records"
      :key="index"
      class="flex gap-2 py-2 pe-3 text-sm"
      :aria-level="record.depth + 1"
      :style="{ paddingInlineStart: `${0.75 + Math.min(record.depth, 6) * 1.25}rem` }"
    >
      <UIcon :name="ICONS[record.kind]" class="text-muted mt-0.5 size-4 shrink-0" />
      <div class="min-w-0 grow">
        <p class="flex flex-wrap items-baseline gap-x-2 wrap-anywhere">
          <span class="text-highlighted font-medium">{{ record.name }}</span>
          <span v-if="record.reference && record.reference !== record.name" class="text-muted">{{
            record.reference
          }}</span>
          <span v-if="record.quantity && record.quantity !== '1'" class="tabular-nums"
            >× {{ quantityOf(record.quantity) }}</span
          >
          <span v-if="record.outcome !== 'create'" class="text-muted ms-auto text-xs">{{
            $t(`imports.effects.${record.outcome}`)
          }}</span>
        </p>
        <dl class="flex flex-wrap gap-x-4 text-xs">
          <div v-for="({ label, value }, nth) in factsOf(record)" :key="nth" class="flex min-w-0 gap-1">
            <dt class="text-muted max-w-44 shrink-0 truncate">{{ $t('history.label', { label }) }}</dt>
            <dd class="text-highlighted truncate">{{ value }}</dd>
          </div>
        </dl>
      </div>
    </li>
  </ul>
</template>
