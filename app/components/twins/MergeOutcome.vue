<script setup lang="ts">
import type { Conflict, MergePreview } from '#shared/schemas/twins'

const { preview } = defineProps<{ preview: MergePreview }>()
/** By the key of a conflict: the record whose value stays. */
const keep = defineModel<Record<string, string>>({ required: true })
const { t } = useI18n()
const format = useFormat()

const moves = computed(() => [
  ...Object.entries(preview.moves).flatMap(([what, count]) =>
    count > 0 ? t(`twins.moves.${what}`, count) : [],
  ),
  ...preview.stock.map(({ siteName, quantity, unit, bin }) =>
    [
      t('twins.stockAfter', { site: siteName, quantity: format.number(quantity, unit) }),
      bin && `${t('stock.bin')} ${bin}`,
    ]
      .filter(Boolean)
      .join(' · '),
  ),
])

function itemsOf({ key, choices }: Conflict): { value: string; label: string }[] {
  return choices.map(({ recordId, text, field }) => ({
    value: recordId,
    label: field ? format.field(field) : key === 'price' ? format.price(text) : text,
  }))
}
</script>

<template>
  <section v-if="preview.conflicts.length > 0" class="flex flex-col gap-3">
    <h3 class="section-title">{{ $t('twins.conflicts') }}</h3>
    <div class="grid gap-4 sm:grid-cols-2">
      <URadioGroup
        v-for="conflict in preview.conflicts"
        :key="conflict.key"
        :model-value="keep[conflict.key] ?? conflict.suggestedId"
        :legend="conflict.choices[0]?.field?.name ?? $t(`history.columns.${conflict.key}`)"
        :items="itemsOf(conflict)"
        :ui="{ legend: 'text-muted text-xs', label: 'typed-text line-clamp-4' }"
        @update:model-value="keep = { ...keep, [conflict.key]: $event }"
      />
    </div>
  </section>
  <section v-if="moves.length > 0" class="bg-elevated/50 flex flex-col gap-1 rounded-lg p-3 text-sm">
    <h3 class="section-title">{{ $t('twins.takesOver') }}</h3>
    <ul class="list-disc ps-5">
      <li v-for="move in moves" :key="move" class="wrap-anywhere">{{ move }}</li>
    </ul>
  </section>
</template>
