import { isWorkKind, type ImportKind } from '#shared/choices'
import { textOf, type Cell } from '../cells'
import { findHeaderRow } from '../headers/find-header-row'
import { weighContent } from '../headers/guess-content'
import { rolesOf } from '../headers/header-roles'
import { readHeader } from '../headers/read-header'
import { weighWork } from '../headers/work-roles'

export interface SheetOutline {
  name: string
  /** Its first rows. */
  rows: Cell[][]
  /** How many of all its rows have several filled cells. */
  height: number
}

/** The sheets that may hold the list, the likeliest first. A cover, a summary or a log of movements often leads. */
export function rankSheets(sheets: SheetOutline[], kind: ImportKind | undefined): SheetOutline[] {
  const scored = sheets
    .filter(({ rows }) => rows.some((row) => row.some(Boolean)))
    .map((sheet, position) => ({
      sheet,
      score: scoreOf(sheet, kind) - (position > 0 ? 0.8 + 0.3 * Math.min(position, 3) : 0),
    }))
  return scored.sort((a, b) => b.score - a.score).map(({ sheet }) => sheet)
}

function scoreOf({ name, rows, height }: SheetOutline, kind: ImportKind | undefined): number {
  const headers = (rows[findHeaderRow(rows) - 1] ?? []).map(textOf).filter(Boolean)
  const { machines, parts, stock, bom, jobs, locations } = weighContent(headers, [name])
  const byKind: Partial<Record<ImportKind, number>> = {
    machine: machines,
    location: locations,
    structure: parts + bom,
  }
  const fit = kind ? (byKind[kind] ?? parts + stock) : Math.max(machines, parts + stock, parts + bom)

  const roles = [...headers.map(readHeader)].flatMap((header) =>
    [...rolesOf(header, 'machines')].flatMap(([role, weight]) => (weight >= 0.5 ? role : [])),
  )
  const identifies = [0, 1.1, 1.5][Number(roles.includes('name')) + Number(roles.includes('reference'))] ?? 0
  const size =
    height < (identifies > 0 ? 2 : 3)
      ? Math.min(rows.filter((row) => row.some(Boolean)).length, 10) / 2 - 8
      : Math.min(Math.log2(height), 10) / 2 + Math.min(headers.length, 6) / 3
  const work = weighWork(headers)
  if (isWorkKind(kind)) return 1.5 * Math.min(work[kind], 8) + size
  const isLog = jobs > fit || readHeader(name).concepts.has('movement')
  const asRegister = 2 * identifies + 0.7 * Math.min(fit, 7) + size - 3 * Number(isLog)
  // Beside a register, the register comes first: the jobs need its machines.
  return kind ? asRegister : Math.max(asRegister, 0.8 * Math.min(Math.max(work.task, work.plan), 5) + size)
}
