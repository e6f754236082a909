<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import type { Delivery, Webhook } from '#shared/schemas/webhooks'

const COLORS = { waiting: 'warning', delivered: 'success', failed: 'error' } as const
const REFRESH_MS = 3000

const { webhook } = defineProps<{ webhook: Webhook }>()
const { t, te } = useI18n()
const format = useFormat()
const { perform } = useActions()
const path = `webhooks/${webhook.id}/deliveries` as const

useIntervalFn(() => queryClient.invalidateQueries({ queryKey: [path] }), REFRESH_MS)

function detailsOf({ createdAt, attempts, responseStatus, error, nextAttemptAt }: Delivery): string {
  return [
    format.instant(createdAt),
    attempts > 0 && t('webhooks.attempts', attempts),
    responseStatus && `HTTP ${responseStatus}`,
    error && (te(`webhooks.errors.${error}`) ? t(`webhooks.errors.${error}`) : error),
    attempts > 0 && nextAttemptAt && t('webhooks.nextAttempt', { date: format.instant(nextAttemptAt) }),
  ]
    .filter(Boolean)
    .join(' · ')
}
</script>

<template>
  <UModal
    :title="$t('webhooks.logOf', { name: webhook.name })"
    :ui="{ content: 'max-w-2xl', wrapper: 'pe-8 wrap-anywhere', body: 'flex flex-col gap-3' }"
  >
    <template #body>
      <PagedList
        v-slot="{ items }"
        :source="listOf(path)"
        :per-page="20"
        icon="i-lucide-webhook"
        :empty="$t('webhooks.noDelivery')"
        local
      >
        <UButton
          :label="$t('webhooks.retry')"
          icon="i-lucide-refresh-cw"
          color="neutral"
          variant="outline"
          class="self-start"
          @click="perform(() => api.post(`webhooks/${webhook.id}/retry`))"
        />
        <ul class="boxed-list">
          <li v-for="delivery in items" :key="delivery.id" class="flex flex-col gap-1 p-3 text-sm">
            <p class="flex items-center justify-between gap-2">
              <code class="text-highlighted">{{ delivery.eventType }}</code>
              <UBadge
                :label="$t(`webhooks.statuses.${delivery.status}`)"
                :color="COLORS[delivery.status]"
                variant="subtle"
              />
            </p>
            <p class="text-muted text-xs wrap-anywhere">{{ detailsOf(delivery) }}</p>
          </li>
        </ul>
      </PagedList>
    </template>
  </UModal>
</template>
