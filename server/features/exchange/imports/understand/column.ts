import type { Target } from '#shared/choices'
import type { Language, Problem } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import type { ColumnField } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import {
  headerKey,
  readHeader,
  type Header,
} from '#server/features/exchange/spreadsheets/headers/read-header'
import { describeProblem } from '#server/platform/translate'
import type { Table } from '../table/table'
import { profileOf, type Profile } from './profile-column'

/** Above a column of words, this header is the Spanish for “name”. */
const COUNT_IN_FRENCH = /^nombre\b/i

/** What the sheet says of a column, before anything is decided. */
export interface SheetColumn {
  index: number
  /** Unique, and never blank. */
  label: string
  /** As the sheet has it. */
  title: string
  key: string
  header: Header
  filled: Cell[]
  profile: Profile
  /** It is not in the sheet, and gives each row its section heading. */
  isAdded: boolean
}

export interface Column extends SheetColumn {
  target: Target
  /** What it was recognised as, even where an import has no place for that. */
  role?: Role
  /** Why it is ignored. */
  reason?: Problem
  field: ColumnField
  /** The unit that its header names. */
  unit: string | null
  /** The existing fields that it can go to: the one chosen, or those of its name. */
  candidates: CustomField[]
  /** Whether its field was chosen by id, so that no other is created beside it. */
  pinned: boolean
  /**
   * For a target that only machines have: which rows store the cell in a custom field instead, so that it is not
   * lost.
   */
  fieldFor?: 'installed' | 'all'
}

export function describeColumns({ headers, rows, sectionColumn }: Table, language: Language): SheetColumn[] {
  const labels: string[] = []
  const columns = headers.flatMap((title, index) => {
    const filled = rows.flatMap(({ cells }) => cells[index] || [])
    if (!title && filled.length === 0) return []
    const stem = title || describeProblem({ key: 'columnNumber', params: { number: index + 1 } }, language)
    let label = stem
    for (let copy = 2; labels.some((taken) => sameText(taken, label)); copy++) label = `${stem} ${copy}`
    labels.push(label)

    const profile = profileOf(filled, rows.length)
    const header = readHeader(
      title && (profile.numbers > 0.9 ? label.replace(COUNT_IN_FRENCH, 'quantity') : label),
    )
    return {
      index,
      label,
      title,
      key: headerKey(title),
      header,
      filled,
      profile,
      isAdded: index === sectionColumn,
    }
  })

  // If most headers are only half understood, they are probably written in two languages, and the unknown half is a
  // translation.
  const mixed = columns.filter(({ header }) => header.concepts.size > 0 && header.unknown > 0)
  const understood = columns.filter(({ header }) => header.concepts.size > 0)
  if (mixed.length >= Math.max(4, 0.7 * understood.length)) for (const { header } of mixed) header.unknown = 0
  return columns
}

export function columnFor(columns: Column[], target: Target): Column | undefined {
  return columns.find((column) => column.target === target)
}

export function ignore(column: Column, key: Problem['key'], params?: Problem['params']): void {
  column.target = 'ignore'
  column.reason = { key, params }
}
