<script setup lang="ts">
import { LazyFaultDialog } from '#components'
import { idOfCode } from '#shared/label-codes'
import { isUnreachable } from '~/offline/connection'

definePageMeta({
  // This leads on before anything is drawn. The page itself shows only when that fails, to say why and to try again.
  async middleware({ params }) {
    const label = await api.get(`labels/${encodeURIComponent(String(params.code))}`).catch(() => undefined)
    return label && navigateTo(label.path)
  },
})

const code = String(useRoute().params.code)
const target = useApiQuery(`labels/${encodeURIComponent(code)}`)
const open = useDialog()
/** The device does not hold this record, but its label is enough to queue a fault. */
const isReportable = computed(() => isUnreachable(target.error) && /^[\w-]{22}$/.test(code))

watch(
  () => target.data,
  (data) => data && navigateTo(data.path, { replace: true }),
)
</script>

<!-- Where a QR label leads. -->
<template>
  <AppPage :title="$t('labels.one')">
    <ResourceState :resource="target"><span /></ResourceState>
    <UButton
      v-if="isReportable"
      :label="$t('faults.reportHere')"
      icon="i-lucide-triangle-alert"
      class="self-start"
      @click="open(LazyFaultDialog, { machineId: idOfCode(code), isUnknown: true })"
    />
  </AppPage>
</template>
