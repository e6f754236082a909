<script setup lang="ts">
const { user } = useSession()
const isWide = useIsWide()
const route = useRoute()
const { warnings } = useHealth()
</script>

<template>
  <UAlert
    v-if="warnings.length > 0"
    role="alert"
    color="error"
    variant="subtle"
    :orientation="isWide ? 'horizontal' : 'vertical'"
    icon="i-lucide-triangle-alert"
    :actions="
      user?.siteIds.length === 0 && route.path !== '/admin'
        ? [{ label: $t('admin.title'), to: '/admin', color: 'neutral', variant: 'outline' }]
        : []
    "
  >
    <template #title>
      <p v-for="warning in warnings" :key="warning">{{ $t(`admin.warnings.${warning}`) }}</p>
    </template>
  </UAlert>
</template>
