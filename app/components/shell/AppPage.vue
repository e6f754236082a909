<script setup lang="ts">
import type { Place } from '#shared/paths'
import { pageTitle } from '~/offline/queue/queue-state'

const { title } = defineProps<{
  title: string | undefined
  parent?: { label: string; to: string }
  /** The machine or the installation that the page shows. The bottom bar reports a fault on it. */
  place?: Place
}>()
const { can } = useSession()
const isWide = useIsWide()

useHead({ title: () => title })
watchEffect(() => (pageTitle.value = title ?? ''))
</script>

<template>
  <UDashboardPanel role="main" class="max-h-dvh min-h-0" :ui="{ body: 'gap-4 sm:gap-5 *:shrink-0' }">
    <template #header>
      <UDashboardNavbar>
        <template #left>
          <nav
            v-if="parent"
            :aria-label="$t('nav.breadcrumb')"
            class="text-muted flex shrink-0 items-center gap-1.5 max-sm:hidden"
          >
            <NuxtLink :to="parent.to" class="hover:text-highlighted">{{ parent.label }}</NuxtLink>
            <UIcon name="i-lucide-chevron-right" class="size-4" />
          </nav>
          <h1 class="text-highlighted line-clamp-2 leading-tight font-semibold wrap-anywhere">
            {{ title ?? '…' }}
          </h1>
        </template>
        <template #right>
          <slot name="actions" />
        </template>
      </UDashboardNavbar>
    </template>
    <template #body>
      <OfflineBanner />
      <LazyHealthBanner v-if="can('admin')" />
      <slot />
    </template>
    <template #footer>
      <div class="h-(--toast-room) shrink-0" />
      <BottomBar v-if="!isWide" :place />
    </template>
  </UDashboardPanel>
</template>
