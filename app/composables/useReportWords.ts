import { withQuery } from 'ufo'
import type { MachineFigures } from '#shared/schemas/reports'
import type { Column } from '~/components/lists/DataTable.vue'

interface ReportWords {
  /** A figure that does not exist shows as a dash, never as 0. */
  hours: (hours: number | null) => string
  days: (days: number | null) => string
  percent: (share: number | null, decimals?: number) => string
  /** With no cents. */
  money: (amount: string | number) => string
  /** Leads to the records behind a figure, with the filters of the page. */
  recordsOf: (query: Query) => string
  machineColumns: () => Column<MachineFigures>[]
}

export const REPORT_FILTERS = ['from', 'to', 'siteId', 'locationId', 'categoryId', 'machineId']

export function useReportWords(): ReportWords {
  const { t } = useI18n()
  const format = useFormat()
  const route = useRoute()
  const short = (value: number): number => Number(value.toFixed(value < 100 ? 1 : 0))
  const hours: ReportWords['hours'] = (value) => (value === null ? '—' : format.number(short(value), 'h'))
  const percent: ReportWords['percent'] = (share, decimals = 0) => {
    if (share === null) return '—'
    // Only the whole shows as 100 %.
    const highest = share < 1 ? 100 - 10 ** -decimals : 100
    return format.number(Number(Math.min(share * 100, highest).toFixed(decimals)), '%')
  }
  const money: ReportWords['money'] = (amount) =>
    format.price(Number(amount).toFixed()).replace(/[.,]00(?!\d)/, '')
  const recordsOf: ReportWords['recordsOf'] = (query) =>
    withQuery(
      '/reports/records',
      withoutBlanks({ ...queryOf(route.query, (key) => REPORT_FILTERS.includes(key)), ...query }),
    )

  function machineColumns(): Column<MachineFigures>[] {
    const opens =
      (figure: string, key: keyof MachineFigures, type?: string) =>
      (row: MachineFigures): string | undefined =>
        Number(row[key]) > 0 ? recordsOf({ figure, type, machineId: row.machineId }) : undefined
    const figures: Column<MachineFigures>[] = [
      {
        key: 'failures',
        label: t('reports.failures'),
        text: (row) => format.number(row.failures),
        to: opens('failures', 'failures'),
      },
      { key: 'downtimeHours', label: t('reports.downtime'), text: (row) => hours(row.downtimeHours) },
      { key: 'mtbfHours', label: t('reports.mtbf'), text: (row) => hours(row.mtbfHours), wide: true },
      { key: 'mttrHours', label: t('reports.mttr'), text: (row) => hours(row.mttrHours), wide: true },
      {
        key: 'availability',
        label: t('reports.availability'),
        text: (row) => percent(row.availability, 1),
        wide: true,
      },
      {
        key: 'faults',
        label: t('reports.faults'),
        text: (row) => format.number(row.faults),
        to: opens('finished', 'faults', 'fault'),
        wide: true,
      },
      { key: 'cost', label: t('reports.cost'), text: (row) => money(row.cost), to: opens('cost', 'cost') },
    ]
    return [
      {
        key: 'name',
        label: t('kinds.machine.one'),
        text: (row) => row.machineName,
        to: (row) => `/machines/${row.machineId}`,
      },
      ...figures.map((column) => ({ ...column, numeric: true })),
    ]
  }

  return {
    ...{ hours, percent, money, recordsOf, machineColumns },
    days: (value) =>
      value === null ? '—' : t('reports.days', { n: format.number(Math.round(value)) }, Math.round(value)),
  }
}
