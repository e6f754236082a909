<script setup lang="ts">
const summary = useApiQuery('reports/summary')
const shown = computed(() => {
  const { downtimeHours = 0, costs } = summary.data ?? {}
  return [
    ...(downtimeHours > 0 ? (['downtime'] as const) : []),
    ...(Number(costs?.total) > 0 ? (['cost'] as const) : []),
  ]
})
</script>

<!-- A plant that records neither stops nor costs sees nothing of it. -->
<template>
  <section v-if="summary.data && shown.length > 0" class="flex flex-col gap-3">
    <div class="flex items-center justify-between">
      <h2 class="section-title">{{ $t('reports.periods.months12') }}</h2>
      <NuxtLink to="/reports" class="link py-1 text-sm">{{ $t('reports.title') }}</NuxtLink>
    </div>
    <div class="grid items-start gap-3 lg:grid-cols-2">
      <MonthChart v-for="name in shown" :key="name" :name :months="summary.data.months" />
    </div>
  </section>
</template>
