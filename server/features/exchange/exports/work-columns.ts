import type { Language } from '#shared/messages/problem'
import { clockIn } from '#shared/time-zones'
import { ID_HEADER } from '#server/features/exchange/imports/understand/own-export'
import { WORK_HEADERS, type ExportedTarget } from '#server/features/exchange/imports/work/work-headers'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import { wording } from '#server/platform/translate'
import type { ExportColumn } from './item-columns'

export function dayCell(day: string | null): Cell {
  return day ? { kind: 'date', value: day, text: day } : ''
}

/** A moment, as the clocks of its site showed it. */
export function momentCell(moment: string | null, timeZone: string): Cell {
  if (!moment) return ''
  const [day = '', time] = clockIn(timeZone, new Date(moment)).split('T')
  return { kind: 'date', value: day, time, text: `${day} ${time}` }
}

/** The columns of tasks or plans, under headers that an import knows. The id lets it find each record again. */
export function workColumns<Row extends { id: string }>(
  cells: [ExportedTarget, ExportColumn<Row>['cell']][],
  language: Language,
): ExportColumn<Row>[] {
  return [
    ...cells.map(([target, cell]) => ({ header: wording(language)(WORK_HEADERS[target]), cell })),
    { header: ID_HEADER, cell: ({ id }) => id },
  ]
}
