<script setup lang="ts">
import { isAbout, isStuck, waiting } from '~/offline/queue/queue-state'
import type { WriteKind } from '~/offline/queue/queued-write'

const { subjectId, kinds, onlyStuck } = defineProps<{
  subjectId: string
  kinds: WriteKind[]
  onlyStuck?: boolean
}>()
const own = computed(() =>
  waiting.value.filter(
    (write) => isAbout(write, subjectId) && kinds.includes(write.kind) && (!onlyStuck || isStuck(write)),
  ),
)
</script>

<!-- What was done on a record, and is not on the server yet. -->
<template>
  <ul v-if="own.length > 0" class="boxed-list" :aria-label="$t('offline.unsent')">
    <LazyWaitingLine v-for="write in own" :key="write.key" :write />
  </ul>
</template>
