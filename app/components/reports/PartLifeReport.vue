<script setup lang="ts">
import { withQuery } from 'ufo'
import { itemPath } from '#shared/kinds'
import type { EarlyWear, Life, PartLife } from '#shared/schemas/reports'
import type { Column } from '../lists/DataTable.vue'

defineProps<{ filters: Query }>()
const { t } = useI18n()
const format = useFormat()
const route = useRoute()
const { days } = useReportWords()
const itemId = useUrlParam('itemId')

const livesOf = (row: { itemId: string }): string =>
  withQuery('/reports', { ...route.query, itemId: row.itemId })
const useOf = (use: number | null, unit: string | null): string =>
  use === null ? '—' : format.number(Math.round(use), unit)
const part = (): Column<PartLife | EarlyWear | Life> => ({
  key: 'name',
  label: t('common.name'),
  text: ({ name, reference }) => [name, reference].filter(Boolean).join(' · '),
  to: (row) => itemPath({ kind: row.kind, id: row.itemId }),
})
const place = (): Column<EarlyWear | Life> => ({
  key: 'machine',
  label: t('kinds.machine.one'),
  text: (row) => row.machineName,
  to: (row) => `/machines/${row.machineId}?link=${row.linkId}`,
})

const wearColumns = computed((): Column<EarlyWear>[] => [
  part(),
  place(),
  {
    key: 'here',
    label: t('reports.lifeHere'),
    text: (row) => days(row.meanDays),
    to: livesOf,
    numeric: true,
  },
  { key: 'usual', label: t('reports.lifeElsewhere'), text: (row) => days(row.usualDays), numeric: true },
])
const partColumns = computed((): Column<PartLife>[] => [
  part(),
  {
    key: 'lives',
    label: t('reports.replaced'),
    text: (row) => format.number(row.lives),
    to: livesOf,
    numeric: true,
  },
  { key: 'mean', label: t('reports.meanLife'), text: (row) => days(row.meanDays), numeric: true },
  {
    key: 'range',
    label: t('reports.range'),
    text: (row) => `${format.number(Math.round(row.shortestDays))} – ${days(row.longestDays)}`,
    numeric: true,
    wide: true,
  },
  {
    key: 'use',
    label: t('reports.onMeter'),
    text: (row) => useOf(row.meanUse, row.useUnit),
    numeric: true,
    wide: true,
  },
  {
    key: 'fitted',
    label: t('reports.fitted'),
    text: (row) => format.number(row.fitted),
    numeric: true,
    wide: true,
  },
  {
    key: 'age',
    label: t('reports.theirAge'),
    text: (row) => days(row.fittedMeanDays),
    numeric: true,
    wide: true,
  },
])
const lifeColumns = computed((): Column<Life>[] => [
  { ...part(), wide: true },
  place(),
  { key: 'fittedAt', label: t('reports.fittedOn'), text: (row) => format.day(row.fittedAt), wide: true },
  { key: 'replacedAt', label: t('reports.replacedOn'), text: (row) => format.day(row.replacedAt) },
  { key: 'days', label: t('reports.life'), text: (row) => days(row.days), numeric: true },
  {
    key: 'use',
    label: t('reports.onMeter'),
    text: (row) => useOf(row.use, row.useUnit),
    numeric: true,
    wide: true,
  },
])
</script>

<template>
  <ReportSection
    v-if="itemId"
    :title="$t('reports.eachLife')"
    :formula="$t('reports.formulas.life')"
    table="lives"
    :query="{ ...filters, itemId }"
  >
    <template #actions>
      <UButton :label="$t('reports.allParts')" color="neutral" variant="outline" @click="itemId = ''" />
    </template>
    <PagedList
      v-slot="{ items }"
      :source="listOf('reports/lives', { ...filters, itemId })"
      :empty="$t('reports.noLife')"
      local
    >
      <DataTable :rows="items" :columns="lifeColumns" :label="$t('reports.eachLife')" />
    </PagedList>
  </ReportSection>
  <template v-else>
    <ReportSection
      :title="$t('reports.earlyWear')"
      :formula="$t('reports.formulas.earlyWear')"
      table="earlyWear"
      :query="filters"
    >
      <PagedList
        v-slot="{ items }"
        :source="listOf('reports/early-wear', filters)"
        :per-page="10"
        :empty="$t('reports.noEarlyWear')"
        local
      >
        <DataTable :rows="items" :columns="wearColumns" :label="$t('reports.earlyWear')" />
      </PagedList>
    </ReportSection>
    <ReportSection
      :title="$t('reports.partLives')"
      :formula="$t('reports.formulas.life')"
      table="partLives"
      :query="filters"
    >
      <PagedList
        v-slot="{ items }"
        :source="listOf('reports/part-lives', filters)"
        :per-page="20"
        :empty="$t('reports.noLife')"
        local
      >
        <DataTable :rows="items" :columns="partColumns" :label="$t('reports.partLives')" />
      </PagedList>
    </ReportSection>
  </template>
</template>
