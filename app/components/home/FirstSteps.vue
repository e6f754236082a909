<script setup lang="ts">
import { LazyItemDialog, LazySiteDialog } from '#components'

const { t } = useI18n()
const open = useDialog()
const { perform } = useActions()
const siteCount = useCount('sites')

async function loadDemo(): Promise<void> {
  if (await perform(() => api.post('demo'), t('home.demoLoaded'))) await navigateTo('/machines')
}

const steps = computed(() => [
  { key: 'import', icon: 'i-lucide-file-up', run: () => navigateTo('/imports') },
  siteCount.value
    ? { key: 'machine', icon: 'i-lucide-factory', run: () => open(LazyItemDialog, { kind: 'machine' }) }
    : { key: 'site', icon: 'i-lucide-map-pin', run: () => open(LazySiteDialog) },
  ...(siteCount.value === 0 ? [{ key: 'demo', icon: 'i-lucide-sparkles', run: loadDemo }] : []),
])
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="text-highlighted text-xl font-semibold">{{ $t('home.welcome') }}</h2>
    <div class="grid gap-3 lg:grid-cols-3">
      <div
        v-for="({ key, icon, run }, index) in steps"
        :key
        class="boxed flex flex-col items-start gap-3 p-4"
      >
        <p class="text-muted grow text-sm">{{ $t(`home.steps.${key}.text`) }}</p>
        <UButton
          :label="$t(`home.steps.${key}.action`)"
          :icon
          :variant="index === 0 ? 'solid' : 'outline'"
          loading-auto
          @click="async () => void (await run())"
        />
      </div>
    </div>
  </section>
</template>
