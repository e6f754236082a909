<script setup lang="ts">
import { useTimeoutPoll } from '@vueuse/core'
import type { ServedHttps } from '#shared/schemas/https'

const CHECK_EVERY_MS = 2000

const { served } = defineProps<{ served: ServedHttps }>()
const isTrusted = defineModel<boolean>('trusted')
const { baseURL } = useRuntimeConfig().app

// People leave for the phone's settings and come back, so it goes on checking.
useTimeoutPoll(
  async () => {
    isTrusted.value ||= location.protocol === 'https:' || (await trustsHttps(served.origin, baseURL))
  },
  CHECK_EVERY_MS,
  { immediateCallback: true },
)
</script>

<template>
  <div role="status">
    <!-- The link loads the app anew, and its start decides whether this device can leave plain HTTP yet. -->
    <UAlert
      v-if="isTrusted"
      color="success"
      variant="subtle"
      icon="i-lucide-shield-check"
      :title="$t('https.trust.trusted')"
      :actions="[
        {
          label: $t('https.trust.onward'),
          href: baseURL,
          external: true,
          size: 'lg',
          class: 'min-h-11',
          color: 'primary',
        },
      ]"
    />
    <UAlert
      v-else-if="!served.coversOrigin"
      color="warning"
      variant="subtle"
      icon="i-lucide-triangle-alert"
      :title="$t('https.trust.notCovered', { origin: served.origin })"
      :description="$t('https.trust.notCoveredHelp')"
    />
    <UAlert
      v-else
      color="neutral"
      variant="subtle"
      icon="i-lucide-shield-question-mark"
      :title="$t('https.trust.notYet')"
      :description="served.authority ? $t('https.trust.notYetHelp') : $t('https.trust.givenFiles')"
    />
  </div>
</template>
