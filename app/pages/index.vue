<script setup lang="ts">
const { can, user } = useSession()
const machineCount = useCount('machines', { retired: 'any' })
const isNewPlant = computed(() => machineCount.value === 0 && can('manager'))
</script>

<template>
  <AppPage :title="$t('nav.home')">
    <FirstSteps v-if="isNewPlant" />
    <DemoBanner v-if="can('manager') && !user?.siteIds.length" />
    <NeedsAttention :is-new-plant />
    <LazyHomeTrends v-if="can('manager') && machineCount" />
  </AppPage>
</template>
