<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { NoSpare, PartAhead } from '#shared/schemas/reports'
import type { Column } from '../lists/DataTable.vue'

defineProps<{ filters: Query }>()
const { t } = useI18n()
const format = useFormat()

const pathOf = ({ kind, itemId }: NoSpare | PartAhead, tab: string): string =>
  `${itemPath({ kind, id: itemId })}?tab=${tab}`
const shelf = (): Column<NoSpare | PartAhead>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name, reference }) => [name, reference].filter(Boolean).join(' · '),
    to: (row) => pathOf(row, 'stock'),
  },
  { key: 'site', label: t('sites.one'), text: (row) => row.siteName },
]
const aheadColumns = computed((): Column<PartAhead>[] => [
  ...shelf(),
  {
    key: 'needed',
    label: t('reports.needed'),
    text: (row) => format.number(row.needed, row.unit),
    to: () => '/tasks?tab=calendar',
    wide: true,
    numeric: true,
  },
  {
    key: 'inStock',
    label: t('stock.title'),
    text: (row) => format.number(row.inStock, row.unit),
    numeric: true,
  },
  { key: 'short', label: t('reports.short'), numeric: true },
])
const spareColumns = computed((): Column<NoSpare>[] => [
  ...shelf(),
  {
    key: 'machines',
    label: t('kinds.machine.many'),
    text: ({ machineNames, machineCount }) =>
      machineNames.join(', ') +
      (machineCount > machineNames.length ? ` +${machineCount - machineNames.length}` : ''),
    to: (row) => pathOf(row, 'usages'),
  },
  {
    key: 'elsewhere',
    label: t('reports.elsewhere'),
    text: (row) => format.number(row.elsewhere, row.unit),
    numeric: true,
    wide: true,
  },
])
</script>

<template>
  <ReportSection
    :title="$t('reports.partsAhead')"
    :formula="$t('reports.formulas.partsAhead')"
    table="partsAhead"
    :query="filters"
  >
    <PagedList
      v-slot="{ items }"
      :source="listOf('reports/parts-ahead', filters)"
      :per-page="20"
      :empty="$t('reports.noPartAhead')"
      local
    >
      <DataTable :rows="items" :columns="aheadColumns" :label="$t('reports.partsAhead')">
        <template #short="{ row }">
          <template v-if="row.shortFrom">
            <span class="text-error font-medium">{{ format.number(row.short, row.unit) }}</span>
            <span class="text-muted block text-xs">{{
              $t('reports.shortFrom', {
                day: format.dayAs(row.shortFrom, { day: 'numeric', month: 'short' }),
              })
            }}</span>
          </template>
          <template v-else>—</template>
        </template>
      </DataTable>
    </PagedList>
  </ReportSection>
  <ReportSection
    :title="$t('reports.noSpare')"
    :formula="$t('reports.formulas.noSpare')"
    table="noSpare"
    :query="filters"
  >
    <PagedList
      v-slot="{ items }"
      :source="listOf('reports/no-spare', filters)"
      :per-page="20"
      :empty="$t('reports.allSpared')"
      local
    >
      <DataTable :rows="items" :columns="spareColumns" :label="$t('reports.noSpare')" />
    </PagedList>
  </ReportSection>
</template>
