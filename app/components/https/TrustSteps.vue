<script setup lang="ts">
type Device = 'iphone' | 'android' | 'computer'

const { authorityName: name } = defineProps<{ authorityName: string }>()
const { t } = useI18n()

function thisDevice(): Device {
  const { userAgent, maxTouchPoints } = navigator
  if (userAgent.includes('Android')) return 'android'
  // An iPad calls itself a Macintosh.
  return /iPhone|iPad|Macintosh/.test(userAgent) && maxTouchPoints > 0 ? 'iphone' : 'computer'
}

/** The first step of each is the download. */
const devices = computed((): { value: Device; label: string; steps: string[] }[] => [
  {
    value: 'iphone',
    label: 'iPhone',
    steps: [
      t('https.iphone.download'),
      t('https.iphone.install', { name }),
      t('https.iphone.trust', { name }),
      t('https.trust.comeBack'),
    ],
  },
  {
    value: 'android',
    label: 'Android',
    steps: [
      t('https.android.download'),
      t('https.android.find'),
      t('https.android.install'),
      t('https.trust.comeBack'),
    ],
  },
  {
    value: 'computer',
    label: t('https.computer.label'),
    steps: [t('https.computer.download'), t('https.computer.install'), t('https.trust.comeBack')],
  },
])
</script>

<template>
  <UTabs :items="devices" :default-value="thisDevice()" color="neutral" :ui="{ trigger: 'min-h-11' }">
    <template #content="{ item }">
      <ol class="marker:text-highlighted mt-2 list-decimal space-y-3 ps-6 text-sm marker:font-semibold">
        <li v-for="(step, index) in item.steps" :key="index" class="ps-1">
          {{ step }}
          <UButton
            v-if="index === 0"
            :label="$t('https.trust.download')"
            :href="apiUrl('public/https/authority.crt')"
            external
            icon="i-lucide-download"
            class="mt-2 min-h-11"
            block
          />
        </li>
      </ol>
    </template>
  </UTabs>
</template>
