<script setup lang="ts" generic="T">
defineProps<{ resource: ApiQuery<T> }>()
defineSlots<{ default: (props: { data: T }) => unknown }>()
</script>

<template>
  <UAlert
    v-if="resource.error"
    role="alert"
    color="error"
    variant="subtle"
    icon="i-lucide-circle-alert"
    orientation="horizontal"
    :title="resource.error.message"
    :actions="
      resource.error.body.statusCode === 404
        ? []
        : [{ label: $t('common.retry'), color: 'error', variant: 'outline', onClick: reloadQueries }]
    "
  />
  <slot v-if="resource.data !== undefined" :data="resource.data" />
  <div v-else-if="!resource.error" role="status" :aria-label="$t('common.loading')" class="space-y-3">
    <div v-for="line in 3" :key="line" class="bg-elevated h-9 animate-pulse rounded-md" />
  </div>
</template>
