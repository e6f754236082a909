<script setup lang="ts">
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
