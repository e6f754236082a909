<script setup lang="ts">
import type { Plan } from '#shared/schemas/plans'

const { plan } = defineProps<{ plan: Plan }>()
const { t } = useI18n()
const format = useFormat()
const { hintOf } = useTaskWords()
const fields = usePlanFields(() => plan)

/** A step's type, the setting that it shows, and where its limits come from. */
function detailsOf(step: Plan['steps'][number]): string {
  const [shown, min, max] = [step.fieldId, step.minFieldId, step.maxFieldId].map(
    (id) => fields.value.find((field) => field.id === id)?.name,
  )
  const limits = [
    shown && step.tolerance && `±\u00a0${format.number(step.tolerance, step.unit)}`,
    min && `${t('history.label', { label: t('steps.minFieldId') })} ${min}`,
    max && `${t('history.label', { label: t('steps.maxFieldId') })} ${max}`,
    hintOf(step),
  ]
  return [
    step.type !== 'tick' && t(`steps.types.${step.type}`),
    shown && t('steps.shows', { name: shown }),
    ...(step.type === 'number' ? limits : []),
  ]
    .filter(Boolean)
    .join(' · ')
}
</script>

<template>
  <ol class="list-inside list-decimal space-y-1 text-sm" :aria-label="$t('steps.title')">
    <li v-for="(step, index) in plan.steps" :key="index" class="wrap-anywhere">
      {{ step.text }}
      <span v-if="detailsOf(step)" class="text-muted">· {{ detailsOf(step) }}</span>
    </li>
  </ol>
</template>
