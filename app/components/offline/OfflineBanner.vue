<script setup lang="ts">
import { useNow } from '@vueuse/core'
import { isOnline } from '~/offline/connection'
import { refreshStatus } from '~/offline/held/refresh-status'
import { waiting } from '~/offline/queue/queue-state'
import { agesOnScreen } from '~/offline/read-or-held'

const { t } = useI18n()
const format = useFormat()
const route = useRoute()
const now = useNow({ interval: 60_000 })

const ages = computed(() => [...agesOnScreen].flatMap((age) => age() ?? []))
const isAway = computed(() => !isOnline.value || ages.value.some(({ isHeld }) => isHeld))
const stuckCount = computed(() => waiting.value.filter(({ refusal }) => refusal).length)

function ageText(): string {
  if (route.meta.needsServer) return t('offline.pageNeedsServer')
  const readAt = Math.min(now.value.getTime(), ...ages.value.map((age) => age.readAt))
  return ages.value.length > 0 ? t('offline.age', { ago: format.ago(new Date(readAt).toISOString()) }) : ''
}

const text = computed(() => {
  const waitingCount = waiting.value.length - stuckCount.value
  return [
    isAway.value && t('offline.away'),
    isAway.value && ageText(),
    stuckCount.value > 0 && t('offline.stuckCount', stuckCount.value),
    waitingCount > 0 && t('offline.waitingCount', waitingCount),
    refreshStatus.failure === 'full' && t('offline.full'),
  ]
    .filter(Boolean)
    .join(' ')
})
</script>

<!-- Says how old a screen's data is when it is not fresh, and what has not been sent. -->
<template>
  <div v-if="text" role="status" :aria-label="$t('offline.state')" class="print:hidden">
    <NuxtLink
      to="/device"
      class="flex min-h-11 items-center gap-2 rounded-lg px-3 py-1.5 text-sm"
      :class="stuckCount > 0 ? 'bg-error/10 text-error' : 'bg-warning/10 text-warning'"
    >
      <UIcon :name="isAway ? 'i-lucide-cloud-off' : 'i-lucide-cloud-upload'" class="size-5 shrink-0" />
      <span class="grow">{{ text }}</span>
      <UIcon v-if="route.path !== '/device'" name="i-lucide-chevron-right" class="size-4 shrink-0" />
    </NuxtLink>
  </div>
</template>
