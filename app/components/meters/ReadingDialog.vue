<script setup lang="ts">
import type { Meter, MeterReading } from '#shared/schemas/meters'
import { draftName } from '~/offline/queue/draft-names'
import { enterReading } from '~/offline/queue/field-work'

const { meter, reading } = defineProps<{ meter: Meter; reading?: MeterReading }>()
const format = useFormat()
const sendChecked = useCheckedReading()
const draft = useDraft(() => ({
  ...textsOf(reading, ['value', 'resetAt']),
  reset: reading?.reset ?? ('' as const),
  at: '',
}))

useKeptDraft(draftName('reading', reading?.id ?? meter.id), draft)

function save(): Promise<object | false> {
  const { value, reset, resetAt, at } = draft.state
  return sendChecked((checkJump): Promise<object> => {
    const body = { value, reset: reset || null, resetAt, checkJump }
    return reading
      ? api.patch(`meters/${meter.id}/readings/${reading.id}`, body)
      : enterReading(meter, { ...body, at: fromLocalMoment(at) || undefined })
  })
}
</script>

<template>
  <FormDialog
    :title="meter.name"
    :description="
      meter.value === null
        ? undefined
        : $t('meters.latest', { value: format.number(meter.value, meter.unit) })
    "
    :draft
    :submit="save"
  >
    <UFormField name="value" :label="$t('meters.reading')" required>
      <DecimalInput
        v-model="draft.state.value"
        :unit="meter.unit"
        :inputmode="meter.kind === 'counter' ? 'decimal' : undefined"
        size="xl"
        autofocus
      />
    </UFormField>
    <TextField
      v-if="!reading"
      v-model="draft.state.at"
      name="at"
      :label="$t('meters.readAt')"
      type="datetime-local"
    />
    <ResetSelect v-if="meter.kind === 'counter' && meter.value !== null" v-model="draft.state.reset" />
    <UFormField v-if="draft.state.reset" name="resetAt" :label="$t('meters.resetAt')">
      <DecimalInput v-model="draft.state.resetAt" :unit="meter.unit" inputmode="decimal" />
    </UFormField>
  </FormDialog>
</template>
