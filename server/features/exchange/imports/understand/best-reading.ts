import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import type { Column } from './column'
import type { Relations } from './relations'
import type { Scores } from './scores'

export type Reading = Map<Role, Column>

/** The roles that are already decided: each has its column, or null if no column has it. */
export type Settled = Map<Role, Column | null>

const IMPORTANCE: Partial<Record<Role, number>> = { name: 3, reference: 2, parent: 1.5 }
const COST_OF_NO_IDENTITY = 2
const BEAM_WIDTH = 60
const CANDIDATES = 6

/**
 * Gives each role at most one column and each column at most one role, so that the scores add up to the most.
 * "Description" is thus the name where nothing else is, and the description where something is.
 */
export function bestReading(scores: Scores, settled: Settled, relations: Relations): Reading {
  const start: Reading = new Map([...settled].flatMap(([role, column]) => (column ? [[role, column]] : [])))
  const present = scores.columns.flatMap((column) => [...scores.rolesOf(column).keys()])
  const roles = [...new Set<Role>(['name', 'reference', ...present.sort()])]

  function gainOf(role: Role, column: Column, reading: Reading): number {
    const name = reading.get('name')
    // A column's score as the description must not push a doubtful column into being the name.
    if (role === 'description' && name && scores.rolesOf(name).get('name')?.isGuess)
      return scores.of(column, role) / 4
    // A reference goes with one name. A code that many different names share is not their reference.
    const agreement = role === 'reference' && name ? relations.determines(column, name) : 1
    const isShared = agreement < 0.45 && column.filled.length > 4
    return isShared ? 0 : scores.of(column, role) * (IMPORTANCE[role] ?? 1) * agreement
  }

  let beam = [{ reading: start, total: 0 }]
  for (const role of roles) {
    const candidates = settled.has(role) ? [] : scores.candidatesFor(role).slice(0, CANDIDATES)
    beam = beam.flatMap(({ reading, total }) => {
      const taken = new Set(reading.values())
      const longer = candidates
        .filter((column) => !taken.has(column) && gainOf(role, column, reading) > 0)
        .map((column) => ({
          reading: new Map(reading).set(role, column),
          total: total + gainOf(role, column, reading),
        }))
      const isAnonymous = role === 'reference' && !reading.has('name') && !reading.has('reference')
      return [...longer, { reading, total: total - (isAnonymous ? COST_OF_NO_IDENTITY : 0) }]
    })
    beam = beam.sort((a, b) => b.total - a.total).slice(0, BEAM_WIDTH)
  }
  return beam[0]?.reading ?? start
}
