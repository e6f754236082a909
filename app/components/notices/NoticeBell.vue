<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query'

const MOST_SHOWN = 99
const MAX_AGE_MS = 30_000

// A failure shows no count. It must not lead to the sign-in page either, since someone may be typing.
const { data: unread } = useQuery({
  queryKey: ['unread'],
  queryFn: () =>
    api.get('notifications', { unread: true, itemsPerPage: 1, countUpTo: MOST_SHOWN + 1 }).then(
      ({ totalItems }) => totalItems,
      () => 0,
    ),
  staleTime: MAX_AGE_MS,
  refetchInterval: MAX_AGE_MS,
})
const count = computed(() => unread.value ?? 0)
const shown = computed(() => (count.value > MOST_SHOWN ? `${MOST_SHOWN}+` : String(count.value)))
</script>

<template>
  <UButton
    to="/notifications"
    icon="i-lucide-bell"
    :label="count > 0 ? shown : undefined"
    :color="count > 0 ? 'primary' : 'neutral'"
    :variant="count > 0 ? 'solid' : 'outline'"
    :aria-label="count > 0 ? $t('notices.unreadCount', { count: shown }, count) : $t('notices.title')"
    :title="$t('notices.title')"
    class="shrink-0 justify-center tabular-nums pointer-coarse:min-w-11"
  />
</template>
