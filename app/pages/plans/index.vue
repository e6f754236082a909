<script setup lang="ts">
import { LazyPlanDialog } from '#components'

const { can } = useSession()
const open = useDialog()
const exchangeEntries = useExchangeEntries()
const q = useUrlParam('q')
</script>

<template>
  <AppPage :title="$t('plans.title')">
    <template #actions>
      <PageButton
        :label="$t('calendar.title')"
        icon="i-lucide-calendar"
        color="neutral"
        variant="outline"
        to="/tasks?tab=calendar"
      />
      <PageButton
        v-if="can('manager')"
        :label="$t('plans.new')"
        icon="i-lucide-plus"
        @click="open(LazyPlanDialog)"
      />
      <ActionMenu :subject="$t('plans.title')" :entries="exchangeEntries('plan', { q })" />
    </template>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <PlanList :query="{ q }" :empty="$t('plans.empty')">
      <UButton
        v-if="can('manager')"
        :label="$t('firstWeek.steps.plan.action')"
        variant="outline"
        @click="open(LazyPlanDialog)"
      />
    </PlanList>
  </AppPage>
</template>
