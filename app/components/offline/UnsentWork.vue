<script setup lang="ts">
import { isOnline } from '~/offline/connection'
import { isStuck, waiting, withRealIds } from '~/offline/queue/queue-state'
import { hindrance } from '~/offline/queue/send-queue'

/** By record, and those that need their user first. */
const groups = computed(() =>
  [...Map.groupBy(waiting.value, ({ subjectId }) => withRealIds(subjectId))]
    .map(([id, writes]) => {
      const { page, preview } = writes[0] ?? {}
      const subject = preview
        ? { title: [preview.machineName, preview.title].filter(Boolean).join(' › '), path: `/tasks/${id}` }
        : page
      return { id, writes, subject, isStuck: writes.some(isStuck) }
    })
    .sort((a, b) => Number(b.isStuck) - Number(a.isStuck)),
)
</script>

<template>
  <section class="flex flex-col gap-3" :aria-label="$t('offline.unsent')">
    <h2 class="section-title">{{ $t('offline.unsent') }}</h2>
    <p v-if="groups.length === 0" class="text-muted flex items-center gap-2 text-sm">
      <UIcon name="i-lucide-circle-check" class="text-success size-4 shrink-0" />{{ $t('offline.allSent') }}
    </p>
    <p v-else-if="hindrance && isOnline" class="text-warning text-sm">{{ hindrance.message }}</p>
    <div v-for="{ id, writes, subject } in groups" :key="id" class="flex flex-col items-start gap-1">
      <NuxtLink :to="withRealIds(subject?.path ?? '/')" class="link flex min-h-11 items-center text-sm">{{
        subject?.title
      }}</NuxtLink>
      <ul class="boxed-list w-full">
        <WaitingLine v-for="write in writes" :key="write.key" :write />
      </ul>
    </div>
  </section>
</template>
