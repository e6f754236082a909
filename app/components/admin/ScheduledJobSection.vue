<script setup lang="ts">
import type { JobRun } from '#shared/schemas/administration'

defineProps<{
  title: string
  action: string
  path: 'backups' | 'checks'
  run: JobRun | undefined
  success: string
}>()
const format = useFormat()
const { perform } = useActions()
</script>

<template>
  <section class="boxed flex max-w-3xl flex-col gap-3 p-4" :aria-label="title">
    <div class="flex items-center justify-between gap-2">
      <h2 class="text-highlighted font-semibold">{{ title }}</h2>
      <UButton :label="action" @click="void perform(() => api.post(path))" />
    </div>
    <div role="status" class="flex flex-col gap-2 empty:hidden">
      <UAlert
        v-if="run?.status === 'running'"
        color="neutral"
        variant="subtle"
        icon="i-lucide-hourglass"
        :title="$t('admin.running', { date: format.instant(run.at) })"
      />
      <UAlert
        v-else-if="run?.error"
        color="error"
        variant="subtle"
        icon="i-lucide-circle-alert"
        :title="$t('admin.failed', { date: format.instant(run.at) })"
        :description="run.error"
      />
      <UAlert
        v-else-if="run?.findings.length === 0"
        color="success"
        variant="subtle"
        icon="i-lucide-circle-check"
        :title="`${success} ${format.instant(run.at)}`"
      />
      <UAlert
        v-for="{ check, count, examples } in run?.findings"
        :key="check"
        color="error"
        variant="subtle"
        icon="i-lucide-triangle-alert"
        :title="`${$t(`admin.checks.${check}`)} (${$n(count)})`"
        :description="examples.join(', ')"
        class="wrap-anywhere"
      />
    </div>
    <slot />
  </section>
</template>
