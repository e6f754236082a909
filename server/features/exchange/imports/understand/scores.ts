import type { ImportKind } from '#shared/choices'
import type { Role, Subject } from '#server/features/exchange/spreadsheets/headers/header-roles'
import type { Column } from './column'
import type { KnownExport } from './known-exports'
import { shareKnown, type PlantNames } from './plant-names'
import type { Relations } from './relations'

/** From this weight up, a header needs no question. */
export const SURE = 0.5

export interface Evidence {
  score: number
  /** Whether it rests on the cells alone, or on a header that could mean something else. */
  isGuess: boolean
}

export interface Scoring {
  kind: ImportKind
  subject: Subject
  relations: Relations
  plant: PlantNames
  source: KnownExport | undefined
}

/** For each column, what it could be and how well the evidence speaks for that. */
export class Scores {
  readonly columns: Column[]
  readonly filledColumns: Column[]
  private readonly byColumn = new Map<Column, Map<Role, Evidence>>()

  constructor(columns: Column[]) {
    this.columns = columns
    this.filledColumns = columns.filter(({ profile }) => profile.texts.length > 0)
  }

  rolesOf(column: Column): Map<Role, Evidence> {
    const roles = this.byColumn.get(column) ?? new Map<Role, Evidence>()
    this.byColumn.set(column, roles)
    return roles
  }

  of(column: Column, role: Role): number {
    return this.rolesOf(column).get(role)?.score ?? 0
  }

  /** The columns that could have this role, the likeliest first. */
  candidatesFor(role: Role): Column[] {
    return this.columns
      .filter((column) => this.of(column, role) > 0)
      .sort((a, b) => this.of(b, role) - this.of(a, role))
  }

  hasSure(role: Role): boolean {
    return this.filledColumns.some(
      (column) => this.rolesOf(column).get(role)?.isGuess === false && this.of(column, role) > 0.3,
    )
  }

  set(column: Column, role: Role, score: number, isGuess: boolean): void {
    this.rolesOf(column).set(role, { score, isGuess })
  }

  raise(column: Column, role: Role, score: number, isGuess: boolean = true): void {
    if (score > this.of(column, role)) this.set(column, role, score, isGuess)
  }
}

export function isUnexplained({ header, candidates }: Column): boolean {
  return header.concepts.size === 0 && candidates.length === 0
}

/** A file that only updates items names them by their references, and needs no column of names. */
export function updatesKnownItems(scores: Scores, { plant }: Scoring): boolean {
  return scores.candidatesFor('reference').some((column) => shareKnown(column, plant.reference) > 0.5)
}

/** Whether the headers are in a language that the vocabulary lacks, or absent. */
export function isForeign(scores: Scores): boolean {
  const { filledColumns } = scores
  return !scores.hasSure('name') && filledColumns.filter(isUnexplained).length >= filledColumns.length / 2
}
