<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { EVENT_TYPES } from '#shared/records/kinds'
import type { NewWebhook, Webhook } from '#shared/schemas/webhooks'

const { webhook } = defineProps<{ webhook?: Webhook }>()
const emit = defineEmits<{ created: [webhook: NewWebhook] }>()
const latest = useLatest('webhooks', webhook)
const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['name', 'url']),
    eventTypes: latest.value?.eventTypes ?? [],
    timeoutSeconds: latest.value?.timeoutSeconds ?? LIMITS.webhookSeconds.usual,
    active: latest.value?.active ?? true,
  }),
  () => latest.value,
)

async function save(): Promise<void> {
  if (webhook) await api.patch(`webhooks/${webhook.id}`, draft.body)
  else emit('created', await api.post('webhooks', draft.state))
}
</script>

<template>
  <FormDialog :title="webhook?.name ?? $t('webhooks.new')" :draft :submit="save">
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <TextField
      v-model="draft.state.url"
      name="url"
      :label="$t('webhooks.url')"
      type="url"
      placeholder="https://"
      required
    />
    <UFormField name="eventTypes" :label="$t('webhooks.events')" required>
      <USelectMenu
        v-model="draft.state.eventTypes"
        :items="EVENT_TYPES.toSorted()"
        :aria-label="$t('webhooks.events')"
        :placeholder="$t('common.choose')"
        multiple
        class="w-full"
      />
    </UFormField>
    <UFormField name="timeoutSeconds" :label="$t('webhooks.timeout')">
      <UInput v-model="draft.state.timeoutSeconds" type="number" min="1" :max="LIMITS.webhookSeconds.max" />
    </UFormField>
    <USwitch
      v-if="webhook"
      v-model="draft.state.active"
      :label="$t('users.active')"
      :description="$t('webhooks.activeHelp')"
    />
  </FormDialog>
</template>
