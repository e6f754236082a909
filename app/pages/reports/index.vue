<script setup lang="ts">
const { t } = useI18n()
const route = useRoute()
const exportEntries = useExport()
const { machineColumns } = useReportWords()
const tab = useUrlParam('tab')
const sort = useUrlParam('sort', '-downtimeHours')

const filters = computed(() => queryOf(route.query, (key) => REPORT_FILTERS.includes(key)))
const entries = computed(() => [
  {
    label: t('reports.print'),
    icon: 'i-lucide-printer',
    onSelect: () => void setTimeout(() => window.print(), 200),
  },
  ...exportEntries('reports/export', { ...filters.value, table: 'summary' }, t('reports.exportFigures')),
  ...exportEntries('reports/export', { ...filters.value, table: 'months' }, t('reports.exportMonths')),
])
</script>

<template>
  <AppPage :title="$t('reports.title')">
    <template #actions>
      <ActionMenu :subject="$t('reports.title')" :entries />
    </template>
    <ReportFilters :has-period="tab !== 'lives' && tab !== 'spares'" />
    <RecordTabs
      :tabs="[
        { value: 'overview', label: $t('reports.overview') },
        { value: 'machines', label: $t('kinds.machine.many') },
        { value: 'lives', label: $t('reports.partLives') },
        { value: 'spares', label: $t('reports.spares') },
      ]"
    >
      <template #overview><ReportOverview :filters /></template>
      <template #machines>
        <ReportSection
          :title="$t('reports.byMachine')"
          :formula="$t('reports.formulas.byMachine')"
          table="machines"
          :query="{ ...filters, sort }"
        >
          <PagedList
            v-slot="{ items }"
            :source="listOf('reports/reliability', { ...filters, sort })"
            :empty="$t('reports.noMachine')"
          >
            <DataTable
              v-model:sort="sort"
              :rows="items"
              :columns="machineColumns().map((column) => ({ ...column, sortable: true }))"
              :label="$t('reports.byMachine')"
            />
          </PagedList>
        </ReportSection>
      </template>
      <template #lives><LazyPartLifeReport :filters /></template>
      <template #spares><LazySpareReport :filters /></template>
    </RecordTabs>
  </AppPage>
</template>
