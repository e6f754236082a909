<script setup lang="ts" generic="T">
import { isOnline, isUnreachable } from '~/offline/connection'

const { resource } = defineProps<{
  resource: ApiQuery<T>
  /** It says nothing when it is not held, as a list that is hidden while empty. */
  optional?: boolean
}>()
defineSlots<{ default: (props: { data: T }) => unknown }>()

// The page's banner already says that the server is away.
const isAway = computed(() => !isOnline.value && isUnreachable(resource.error))
</script>

<template>
  <p
    v-if="isAway && resource.data === undefined && !optional"
    role="status"
    class="text-muted flex items-center gap-2 text-sm"
  >
    <UIcon name="i-lucide-cloud-off" class="size-4 shrink-0" />{{ $t('offline.notHeld') }}
  </p>
  <UAlert
    v-else-if="resource.error && !isAway"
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
