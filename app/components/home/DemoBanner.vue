<script setup lang="ts">
const { t } = useI18n()
const { perform } = useActions()
const confirm = useConfirm()
const toast = useToast()
const demo = useApiQuery('demo')

async function remove(): Promise<void> {
  const action = t('home.demo.remove')
  if (!(await confirm({ title: action, description: t('home.demo.help'), action }))) return
  await perform(async () => {
    const { totalKept } = await api.delete('demo')
    const description = totalKept > 0 ? t('home.demo.kept', totalKept) : undefined
    toast.add({ title: t('home.demo.removed'), description, color: 'success', icon: 'i-lucide-check' })
  })
}
</script>

<template>
  <div
    v-if="demo.data?.loaded"
    class="bg-elevated/50 flex flex-wrap items-center justify-between gap-2 rounded-lg px-3 py-2 text-sm"
  >
    <p class="text-muted">{{ $t('home.demo.notice') }}</p>
    <UButton
      :label="$t('home.demo.remove')"
      icon="i-lucide-trash-2"
      color="neutral"
      variant="outline"
      loading-auto
      @click="remove"
    />
  </div>
</template>
