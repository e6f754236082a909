<script setup lang="ts">
import { isAbout, isStuck, waiting } from '~/offline/queue/queue-state'

const {
  subjectId,
  stepId = '',
  siteId,
} = defineProps<{ subjectId: string; stepId?: string; siteId?: string }>()
const own = computed(() =>
  waiting.value.filter(
    (write) =>
      isAbout(write, subjectId) && write.path.endsWith(stepId) && (!siteId || write.body.siteId === siteId),
  ),
)
</script>

<template>
  <UBadge
    v-if="own.length > 0"
    :label="own.some(isStuck) ? $t('offline.notAccepted') : $t('offline.waiting')"
    :color="own.some(isStuck) ? 'error' : 'warning'"
    icon="i-lucide-cloud-upload"
    variant="subtle"
    size="sm"
  />
</template>
