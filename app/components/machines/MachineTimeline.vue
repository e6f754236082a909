<script setup lang="ts">
import { TIMELINE_KINDS } from '#shared/choices'

defineProps<{ machineId: string }>()
const kind = useUrlParam('kind')
</script>

<template>
  <ChoiceSelect
    v-model="kind"
    :choices="TIMELINE_KINDS"
    :label-of="(choice) => $t(`timeline.kinds.${choice}`, 2)"
    :blank="$t('timeline.everything')"
    :aria-label="$t('timeline.show')"
    class="sm:w-56"
  />
  <PagedList
    v-slot="{ items }"
    :source="listOf(`machines/${machineId}/timeline`, { kind })"
    :per-page="25"
    icon="i-lucide-history"
    :empty="kind ? $t('common.nothingHere') : $t('timeline.empty')"
  >
    <ol class="boxed-list" :aria-label="$t('timeline.title')">
      <TimelineEntry v-for="(line, index) in items" :key="index" :line :machine-id />
    </ol>
  </PagedList>
</template>
