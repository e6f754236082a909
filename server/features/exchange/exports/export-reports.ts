import { sumBy } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { MessageKey } from '#shared/messages/problem'
import { Decimal } from '#shared/numbers/decimal'
import type { Page } from '#shared/schemas/common'
import type { Reliability, ReportExportQuery, Work } from '#shared/schemas/reports'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { listMachineFigures } from '#server/features/insight/reports/machine-figures'
import { listEarlyWear, listLives, listPartLives } from '#server/features/insight/reports/part-lives'
import { listRecords } from '#server/features/insight/reports/records'
import { listNoSpare, listPartsAhead } from '#server/features/insight/reports/spares'
import { readSummary } from '#server/features/insight/reports/summary'
import type { Actor } from '#server/features/records/access/actor'
import { refusal } from '#server/platform/errors'
import { wording } from '#server/platform/translate'
import type { GeneratedFile } from '#server/platform/zip'
import { numberCell } from './item-columns'
import { dayCell } from './work-columns'

type Columns<Row> = [MessageKey, (row: Row) => Cell | null][]

const number = (value: number | string | null): Cell =>
  value === null ? '' : numberCell(new Decimal(value).toFixed())

const STOPS: Columns<Pick<Reliability, 'failures' | 'downtimeHours'>> = [
  ['failuresHeader', (row) => number(row.failures)],
  ['downtimeHeader', (row) => number(row.downtimeHours)],
]
const RELIABILITY: Columns<Reliability> = [
  ...STOPS,
  ['plannedStopsHeader', (row) => number(row.plannedStopHours)],
  ['periodHoursHeader', (row) => number(row.periodHours)],
  ['mtbfHeader', (row) => number(row.mtbfHours)],
  ['mttrHeader', (row) => number(row.mttrHours)],
  [
    'availabilityHeader',
    ({ availability }) => number(availability && new Decimal(availability).times(100).toFixed()),
  ],
]
const WORK: Columns<Work> = [
  ['costHeader', ({ costs }) => number(costs.total)],
  ['labourHeader', ({ costs }) => number(costs.labour)],
  ['partsHeader', ({ costs }) => number(costs.parts)],
  ['otherCostHeader', ({ costs }) => number(costs.other)],
  ['faultsHeader', ({ finished }) => number(finished.fault)],
  ['plannedTasksHeader', ({ finished }) => number(finished.planned)],
  ['otherTasksHeader', ({ finished }) => number(finished.other)],
  ['dueTasksHeader', (row) => number(row.due)],
  ['onTime', (row) => number(row.onTime)],
]
const PERIOD: Columns<{ from: string; to: string }> = [
  ['fromHeader', (row) => dayCell(row.from)],
  ['toHeader', (row) => dayCell(row.to)],
]
const PART: Columns<{ name: string; reference: string | null }> = [
  ['nameHeader', (row) => row.name],
  ['referenceHeader', (row) => row.reference],
]
const VERDICTS = { onTime: 'onTime', late: 'late', skipped: 'skippedStanding', overdue: 'overdue' } as const

/** Any table of the reports, whole, with the filters of its screen. */
export async function exportReport(actor: Actor, given: ReportExportQuery): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const query = { ...given, page: 1, itemsPerPage: LIMITS.sheetRows, countUpTo: undefined }
  const tableOf = <Row>(
    { items, totalItems = 0 }: Pick<Page<Row>, 'items'> & { totalItems?: number },
    columns: Columns<Row>,
  ): Cell[][] => {
    if (totalItems > items.length) throw refusal('invalid', 'exportTooLarge', { limit: LIMITS.sheetRows })
    return [
      columns.map(([header]) => say(header)),
      ...items.map((row) => columns.map(([, cell]) => cell(row) ?? '')),
    ]
  }

  const tables: Record<ReportExportQuery['table'], () => Promise<Cell[][]>> = {
    summary: async () =>
      tableOf({ items: [await readSummary(actor, query)] }, [
        ...PERIOD,
        ...RELIABILITY,
        ...WORK,
        ['backlogHeader', ({ backlog }) => number(sumBy(backlog, ({ count }) => count))],
      ]),
    months: async () =>
      tableOf({ items: (await readSummary(actor, query)).months }, [...PERIOD, ...STOPS, ...WORK]),
    machines: async () =>
      tableOf(await listMachineFigures(actor, query), [
        ['machineHeader', (row) => row.machineName],
        ['siteHeader', (row) => row.siteName],
        ...RELIABILITY,
        ['faultsHeader', (row) => number(row.faults)],
        ['costHeader', (row) => number(row.cost)],
      ]),
    records: async () =>
      tableOf(await listRecords(actor, query), [
        ['dateHeader', (row) => dayCell(row.date)],
        ['machineHeader', (row) => row.machineName],
        ['taskNumberHeader', (row) => number(row.number)],
        ['titleHeader', (row) => row.title],
        ['hoursHeader', (row) => number(row.hours)],
        ['costHeader', (row) => number(row.cost)],
        ['statusHeader', (row) => row.verdict && say(VERDICTS[row.verdict])],
        ['missedHeader', (row) => number(row.missed)],
      ]),
    partLives: async () =>
      tableOf(await listPartLives(actor, query), [
        ...PART,
        ['livesHeader', (row) => number(row.lives)],
        ['lifeHeader', (row) => number(row.meanDays)],
        ['shortestHeader', (row) => number(row.shortestDays)],
        ['longestHeader', (row) => number(row.longestDays)],
        ['meterHeader', (row) => number(row.meanUse)],
        ['unitHeader', (row) => row.useUnit],
        ['fittedHeader', (row) => number(row.fitted)],
        ['ageHeader', (row) => number(row.fittedMeanDays)],
      ]),
    lives: async () =>
      tableOf(await listLives(actor, query), [
        ...PART,
        ['machineHeader', (row) => row.machineName],
        ['fromHeader', (row) => dayCell(row.fittedAt.slice(0, 10))],
        ['toHeader', (row) => dayCell(row.replacedAt.slice(0, 10))],
        ['lifeHeader', (row) => number(row.days)],
        ['meterHeader', (row) => number(row.use)],
        ['unitHeader', (row) => row.useUnit],
      ]),
    earlyWear: async () =>
      tableOf(await listEarlyWear(actor, query), [
        ...PART,
        ['machineHeader', (row) => row.machineName],
        ['livesHeader', (row) => number(row.lives)],
        ['lifeHeader', (row) => number(row.meanDays)],
        ['usualLifeHeader', (row) => number(row.usualDays)],
      ]),
    noSpare: async () =>
      tableOf(await listNoSpare(actor, query), [
        ...PART,
        ['siteHeader', (row) => row.siteName],
        ['machineCountHeader', (row) => number(row.machineCount)],
        ['elsewhereHeader', (row) => number(row.elsewhere)],
      ]),
    partsAhead: async () =>
      tableOf(await listPartsAhead(actor, query), [
        ...PART,
        ['siteHeader', (row) => row.siteName],
        ['neededHeader', (row) => number(row.needed)],
        ['stockHeader', (row) => number(row.inStock)],
        ['toOrder', (row) => number(row.short)],
        ['unitHeader', (row) => row.unit],
        ['shortFromHeader', (row) => dayCell(row.shortFrom)],
      ]),
  }
  return writeTable(`report-${given.table}`, [await tables[given.table]()], given)
}
