<script setup lang="ts">
const { can, user } = useSession()
const machineCount = useCount('machines', { retired: 'any' })
const isNewPlant = computed(() => machineCount.value === 0 && can('manager'))
const isWide = useIsWide()
</script>

<template>
  <AppPage :title="isWide ? $t('nav.home') : $t('nav.today')">
    <template v-if="!isWide" #actions><NoticeBell /></template>
    <FirstSteps v-if="isNewPlant" />
    <DemoBanner v-if="can('manager') && !user?.siteIds.length" />
    <NeedsAttention :is-new-plant />
    <LazyFirstWeek v-if="can('manager')" />
    <LazyHomeTrends v-if="can('manager') && machineCount" />
  </AppPage>
</template>
