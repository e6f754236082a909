<script setup lang="ts">
const { t } = useI18n()
const format = useFormat()
const confirm = useConfirm()
const { perform } = useActions()
const resource = useApiQuery('feed')
const url = ref<string>()

async function create(): Promise<void> {
  await perform(async () => (url.value = (await api.post('feed')).url))
}

async function revoke(): Promise<void> {
  if (
    !(await confirm({
      title: t('feed.revokeTitle'),
      description: t('feed.revokeText'),
      action: t('tokens.revoke'),
    }))
  )
    return
  if (await perform(() => api.delete('feed'), t('feed.revoked'))) url.value = undefined
}
</script>

<template>
  <section class="flex flex-col gap-3" :aria-label="$t('feed.title')">
    <h2 class="section-title">{{ $t('feed.title') }}</h2>
    <p class="text-muted text-sm">{{ $t('feed.help') }}</p>
    <ResourceState v-slot="{ data }" :resource>
      <CopyField v-if="url" :label="$t('feed.shownOnce')" :text="url" />
      <div v-if="data.createdAt" class="flex flex-wrap items-center gap-3 text-sm">
        {{ $t('feed.since', { date: format.instant(data.createdAt) }) }}
        <UButton :label="$t('feed.revoke')" color="error" variant="outline" size="sm" @click="revoke" />
      </div>
      <UButton
        v-else
        :label="$t('feed.create')"
        icon="i-lucide-calendar-plus"
        color="neutral"
        variant="outline"
        class="self-start"
        loading-auto
        @click="create"
      />
    </ResourceState>
  </section>
</template>
