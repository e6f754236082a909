<script setup lang="ts">
import { LazyMailServerDialog } from '#components'

const { t } = useI18n()
const open = useDialog()
const confirm = useConfirm()
const { perform } = useActions()
const { user, load } = useSession()
const resource = useApiQuery('mail')
const outcome = ref<{ color: 'success' | 'error'; title: string }>()

watch(
  () => resource.data?.server?.version,
  () => (outcome.value = undefined),
)

async function sendTest(): Promise<void> {
  outcome.value = undefined
  outcome.value = await api.post('mail/test').then(
    () => ({ color: 'success', title: t('mail.testSent', { email: user.value?.email }) }) as const,
    (error: unknown) => ({ color: 'error', title: messageOf(error) }) as const,
  )
}

async function turnOff(): Promise<void> {
  if (
    await confirm({
      title: t('mail.turnOffTitle'),
      description: t('mail.turnOffText'),
      action: t('mail.turnOff'),
    })
  )
    await perform(() => api.delete('mail').then(load))
}
</script>

<template>
  <section class="boxed flex max-w-3xl flex-col gap-3 p-4" :aria-label="$t('mail.title')">
    <div class="flex items-center justify-between gap-2">
      <h2 class="text-highlighted font-semibold">{{ $t('mail.title') }}</h2>
      <UButton
        v-if="resource.data"
        :label="resource.data.server ? $t('common.edit') : $t('mail.setUp')"
        color="neutral"
        variant="outline"
        @click="open(LazyMailServerDialog)"
      />
    </div>
    <p class="text-muted text-sm">{{ $t('mail.help') }}</p>
    <ResourceState v-slot="{ data: { server, waiting } }" :resource>
      <template v-if="server">
        <FactList
          :facts="[
            { label: $t('mail.host'), value: `${server.host}:${server.port}` },
            { label: $t('mail.security'), value: $t(`mail.securities.${server.security}`) },
            { label: $t('mail.sender'), value: server.sender },
          ]"
        />
        <div role="status" class="flex flex-col gap-2 wrap-anywhere empty:hidden">
          <UAlert
            v-if="waiting > 0"
            color="warning"
            variant="subtle"
            icon="i-lucide-hourglass"
            :title="$t('mail.waiting', waiting)"
          />
          <UAlert v-if="outcome" v-bind="outcome" variant="subtle" />
        </div>
        <div class="flex flex-wrap justify-between gap-2">
          <UButton :label="$t('mail.test')" icon="i-lucide-send" loading-auto @click="sendTest" />
          <UButton :label="$t('mail.turnOff')" color="error" variant="ghost" @click="turnOff" />
        </div>
      </template>
    </ResourceState>
  </section>
</template>
