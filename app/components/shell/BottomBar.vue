<script setup lang="ts">
import { LazyMachineChooser, NuxtLink } from '#components'
import type { Place } from '#shared/paths'

const { place } = defineProps<{ place?: Place }>()
const { t } = useI18n()
const route = useRoute()
const open = useDialog()
const palette = useSearchPalette()
const { reportFault } = useTaskActions()
const unread = useUnreadCount()

function report(): void {
  if (place) reportFault(place)
  else void open(LazyMachineChooser)
}

const entries = computed(() => [
  {
    label: t('nav.today'),
    icon: 'i-lucide-house',
    // The bell is on that page.
    badge: unread.count.value > 0 ? unread.shown.value : undefined,
    control: { to: '/' },
  },
  { label: t('scan.title'), icon: 'i-lucide-scan-line', control: { to: '/scan' } },
  {
    label: t('nav.report'),
    icon: 'i-lucide-triangle-alert',
    control: { 'aria-label': t('tasks.report'), onClick: report },
  },
  {
    label: t('common.search'),
    icon: 'i-lucide-search',
    control: { 'aria-label': t('search.everything'), onClick: () => palette.open() },
  },
])
</script>

<!-- What a technician does most, under the thumb. -->
<template>
  <nav
    :aria-label="$t('nav.shortcuts')"
    class="border-default grid h-(--bottom-bar-height) shrink-0 grid-cols-4 border-t pb-[env(safe-area-inset-bottom)]"
  >
    <component
      :is="control.to ? NuxtLink : 'button'"
      v-for="{ label, icon, badge, control } in entries"
      :key="icon"
      v-bind="control"
      class="outline-primary active:bg-elevated flex flex-col items-center justify-center gap-0.5 text-xs -outline-offset-2"
      :class="control.to === route.path ? 'text-primary font-semibold' : 'text-muted font-medium'"
    >
      <span
        class="relative flex rounded-full px-4 py-0.5"
        :class="{ 'bg-primary/15': control.to === route.path }"
      >
        <UIcon :name="icon" class="size-6" />
        <span
          v-if="badge"
          aria-hidden="true"
          class="bg-primary text-inverted absolute start-8 -top-1 min-w-4 rounded-full px-1 text-center tabular-nums"
          >{{ badge }}</span
        >
      </span>
      {{ label }}
    </component>
  </nav>
</template>
