<script setup lang="ts">
import { checkedNumber } from '~/offline/queue/field-work'
import type { QueuedWrite } from '~/offline/queue/queued-write'
import { correct } from '~/offline/queue/settle-writes'

const { write, property } = defineProps<{ write: QueuedWrite; property: string }>()
const draft = useDraft(() => ({ value: String(write.body[property] ?? '') }))
</script>

<template>
  <FormDialog
    :title="$t('offline.correct')"
    :description="write.refusal?.errors?.[0]?.message"
    :action="$t('offline.send')"
    :draft
    :success="false"
    :submit="() => correct(write, property, checkedNumber('value', draft.state.value))"
  >
    <UFormField
      name="value"
      :label="property === 'quantity' ? $t('links.quantity') : $t('meters.reading')"
      required
    >
      <DecimalInput v-model="draft.state.value" autofocus />
    </UFormField>
  </FormDialog>
</template>
