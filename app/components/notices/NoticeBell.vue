<script setup lang="ts">
const { count, shown } = useUnreadCount()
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
    class="shrink-0 justify-center tabular-nums"
  />
</template>
