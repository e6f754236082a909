<script setup lang="ts">
definePageMeta({
  // This leads on before anything is drawn. The page itself shows only when that fails, to say why and to try again.
  async middleware({ params }) {
    const label = await api.get(`labels/${encodeURIComponent(String(params.code))}`).catch(() => undefined)
    return label && navigateTo(label.path)
  },
})

const target = useApiQuery(`labels/${encodeURIComponent(String(useRoute().params.code))}`)

watch(
  () => target.data,
  (data) => data && navigateTo(data.path, { replace: true }),
)
</script>

<!-- Where a QR label leads. -->
<template>
  <AppPage :title="$t('labels.one')">
    <ResourceState :resource="target"><span /></ResourceState>
  </AppPage>
</template>
