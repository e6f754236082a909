<script setup lang="ts">
import { LazyDeliveryDialog, LazyWebhookDialog } from '#components'
import type { NewWebhook, Webhook } from '#shared/schemas/webhooks'

const { t } = useI18n()
const open = useDialog()
const confirm = useConfirm()
const { perform } = useActions()
const created = ref<NewWebhook>()

function create(): void {
  void open(LazyWebhookDialog, { onCreated: (webhook) => (created.value = webhook) })
}

async function remove({ id, name }: Webhook): Promise<void> {
  if (
    !(await confirm({
      title: t('webhooks.deleteTitle', { name }),
      description: t('webhooks.deleteText'),
      action: t('common.delete'),
    }))
  )
    return
  if (created.value?.id === id) created.value = undefined
  await perform(() => api.delete(`webhooks/${id}`))
}
</script>

<template>
  <section class="boxed flex max-w-3xl flex-col gap-3 p-4" :aria-label="$t('webhooks.title')">
    <div class="flex items-center justify-between gap-2">
      <h2 class="text-highlighted font-semibold">{{ $t('webhooks.title') }}</h2>
      <UButton :label="$t('webhooks.new')" color="neutral" variant="outline" @click="create" />
    </div>
    <p class="text-muted text-sm">{{ $t('webhooks.help') }}</p>
    <CopyField
      v-if="created"
      :label="$t('webhooks.shownOnce', { name: created.name })"
      :text="created.secret"
    />
    <PagedList v-slot="{ items }" :source="listOf('webhooks')" local>
      <ul class="boxed-list">
        <li v-for="webhook in items" :key="webhook.id" class="flex items-center gap-1 p-3 text-sm">
          <div class="min-w-0 grow">
            <p class="text-highlighted font-medium wrap-anywhere">
              {{ webhook.name }}
              <UBadge
                v-if="!webhook.active"
                :label="$t('webhooks.off')"
                color="neutral"
                variant="subtle"
                size="sm"
              />
            </p>
            <p class="text-muted truncate">{{ webhook.url }}</p>
          </div>
          <UButton
            :label="$t('webhooks.log')"
            color="neutral"
            variant="outline"
            size="sm"
            @click="open(LazyDeliveryDialog, { webhook })"
          />
          <ActionMenu
            :subject="webhook.name"
            :entries="[
              {
                label: $t('common.edit'),
                icon: 'i-lucide-pencil',
                onSelect: () => open(LazyWebhookDialog, { webhook }),
              },
              {
                label: $t('common.delete'),
                icon: 'i-lucide-trash-2',
                color: 'error',
                onSelect: () => remove(webhook),
              },
            ]"
          />
        </li>
      </ul>
    </PagedList>
  </section>
</template>
