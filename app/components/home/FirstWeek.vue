<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core'

const STEPS = {
  machines: '/machines',
  parts: '/imports?kind=structure',
  documents: '/documents',
  labels: '/labels?kind=machine',
  team: '/users',
  plan: '/plans',
  minimums: '/pieces',
} as const

const { can } = useSession()
const isHidden = useLocalStorage('first-week-hidden', false, { writeDefaults: false })
// The server cannot know that a sheet was printed.
const hasSeenLabels = useLocalStorage('first-week-labels', false, { writeDefaults: false })
const progress = useApiQuery(() => (isHidden.value ? undefined : 'plant/first-week'))

const steps = computed(() => {
  const done: Partial<Record<string, boolean>> = { ...progress.data?.done, labels: hasSeenLabels.value }
  return Object.entries(STEPS)
    .filter(([key]) => key !== 'team' || can('admin'))
    .map(([key, to]) => ({ key, to, isDone: done[key] === true }))
})
const doneCount = computed(() => steps.value.filter(({ isDone }) => isDone).length)
</script>

<template>
  <section
    v-if="progress.data?.isYoung && doneCount < steps.length"
    class="flex max-w-3xl flex-col gap-2"
    :aria-label="$t('firstWeek.title')"
  >
    <div class="flex items-center gap-2">
      <h2 class="section-title">{{ $t('firstWeek.title') }}</h2>
      <UBadge
        :label="$t('firstWeek.progress', { done: doneCount, all: steps.length })"
        color="neutral"
        variant="subtle"
      />
      <UButton
        :label="$t('firstWeek.hide')"
        color="neutral"
        variant="ghost"
        size="sm"
        class="ms-auto"
        @click="isHidden = true"
      />
    </div>
    <ol class="boxed-list text-sm">
      <li
        v-for="{ key, to, isDone } in steps"
        :key
        class="hover:bg-elevated/30 relative flex items-center gap-3 px-3 py-2"
      >
        <UIcon
          :name="isDone ? 'i-lucide-circle-check' : 'i-lucide-circle'"
          class="size-5 shrink-0"
          :class="isDone ? 'text-success' : 'text-dimmed'"
        />
        <div class="min-w-0">
          <NuxtLink
            :to
            class="after:absolute after:inset-0"
            :class="isDone ? 'text-muted' : 'link'"
            @click="hasSeenLabels ||= key === 'labels' && !!progress.data?.done.machines"
          >
            {{ $t(`firstWeek.steps.${key}.action`)
            }}<span v-if="isDone" class="sr-only">, {{ $t('firstWeek.done') }}</span>
          </NuxtLink>
          <p v-if="!isDone" class="text-muted text-xs">{{ $t(`firstWeek.steps.${key}.text`) }}</p>
        </div>
      </li>
    </ol>
  </section>
</template>
