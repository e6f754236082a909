<script setup lang="ts">
import { checkedNumber } from '~/offline/queue/field-work'
import type { QueuedWrite } from '~/offline/queue/queued-write'
import { correct } from '~/offline/queue/settle-writes'

const { write, property } = defineProps<{ write: QueuedWrite; property: string }>()
const draft = useDraft(() => ({ value: String(write.body[property] ?? ''), reset: '' as const }))

function send(): Promise<void> {
  const { value, reset } = draft.state
  return correct(write, property, checkedNumber('value', value), reset ? { reset } : {})
}
</script>

<template>
  <FormDialog
    :title="$t('offline.correct')"
    :description="write.refusal?.errors?.[0]?.message ?? write.refusal?.message"
    :action="$t('offline.send')"
    :draft
    :success="false"
    :submit="send"
  >
    <UFormField
      name="value"
      :label="property === 'quantity' ? $t('links.quantity') : $t('meters.reading')"
      required
    >
      <DecimalInput v-model="draft.state.value" autofocus />
    </UFormField>
    <ResetSelect v-if="property === 'value'" v-model="draft.state.reset" />
  </FormDialog>
</template>
