import { STOCK_TARGETS, targetsFor } from '#shared/choices'
import { rolesOf, type Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { hasAny } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Column } from './column'
import { contentFit } from './content-fit'
import { OWN_HEADERS } from './own-export'
import { Scores, SURE, type Scoring } from './scores'
import { addLineCosts, addNamesOfOthers, addPlantRecords, addProducts, addShops } from './weigh-cells'
import { addHierarchy, addMachineColumn } from './weigh-hierarchy'
import { addUnknownHeaders } from './weigh-unknown-headers'

const LEAST_SCORE = 0.15
/** The weight of a header from a known program's export, whose meaning is certain. */
const FIXED = 2
const WORTH_A_GUESS: Role[] = [
  'name',
  'reference',
  'stock',
  'quantity',
  'price',
  'machine',
  'parent',
  'location',
  'bin',
]
const SIDE_ROLES: Role[] = ['rowNumber', 'lineTotal', 'pricePer', 'unit']

/** No export writes these for every item, so there a column of their name is a field's. */
const UNEXPORTED: Role[] = [
  ...([
    'manufacturer',
    'manufacturerReference',
    'machine',
    'parent',
    'outline',
    'criticality',
    'location',
  ] as const),
  ...STOCK_TARGETS,
  ...SIDE_ROLES.filter((role) => role !== 'unit'),
]

/** Weighs each column's header against its cells, then adds what the cells say beside the other columns. */
export function scoreColumns(columns: Column[], scoring: Scoring): Scores {
  const scores = new Scores(columns)
  for (const step of [
    addHeaders,
    addPlantRecords,
    addProducts,
    addLineCosts,
    addShops,
    addNamesOfOthers,
    addHierarchy,
    addUnknownHeaders,
    addMachineColumn,
  ])
    step(scores, scoring)

  const offered: string[] = [...targetsFor(scoring.kind), ...SIDE_ROLES]
  for (const column of columns)
    for (const [role, { score }] of scores.rolesOf(column))
      if (!offered.includes(role) || (score < LEAST_SCORE && role !== 'name'))
        scores.rolesOf(column).delete(role)
  return scores
}

function headerWeights(column: Column, { kind, subject, source }: Scoring): Map<Role, number> {
  const fixed = source?.targets?.get(column.key) ?? OWN_HEADERS.get(column.key)
  const isOffered = fixed === 'ignore' || targetsFor(kind).some((target) => target === fixed)
  if (fixed && isOffered) return new Map(fixed === 'ignore' ? [] : [[fixed, FIXED]])
  const weights = rolesOf(column.header, subject)
  if (kind === 'location' && hasAny(column.header, 'parent')) return new Map([['parent', 1]])
  if (kind === 'structure') {
    const other = rolesOf(column.header, subject === 'parts' ? 'machines' : 'parts')
    for (const role of ['location', 'retired', 'quantity'] as const)
      if (other.has(role)) weights.set(role, other.get(role) ?? 0)
    // In a bill of materials, a plain "Location" is seldom a shelf.
    if (weights.has('location')) weights.delete('bin')
    // Its "Type" says whether a part is bought or made.
    if (subject === 'parts' && !hasAny(column.header, 'category')) weights.delete('category')
    return weights
  }
  if (subject === 'parts' && /^(area|zone)$/.test(column.key)) weights.set('bin', 0.55)
  const isNeed = hasAny(column.header, 'required', 'each', 'asset', 'assembly', 'bom', 'number')
  const asStock = isNeed ? 0 : 0.75 * (weights.get('quantity') ?? 0)
  return asStock > (weights.get('stock') ?? 0) ? weights.set('stock', asStock) : weights
}

function addHeaders(scores: Scores, scoring: Scoring): void {
  for (const column of scores.columns)
    for (const [role, weight] of headerWeights(column, scoring)) {
      const isTooWeak = weight < SURE && !WORTH_A_GUESS.includes(role)
      if (isTooWeak || yieldsToField(column, role, weight, scoring)) continue
      const fit = weight === FIXED ? 1 : contentFit(role, weight, column, scoring.subject)
      const isQualified = column.header.unknown > 0 && weight < 0.75
      // "Cost of repair" is not what a machine cost, and "Project name" not what it is called.
      const isVague =
        role === 'name' ? isQualified || (weight < 0.75 && fit < 0.6) : role === 'price' && isQualified
      if (role === 'price' && isVague && scoring.subject === 'machines') continue
      scores.raise(column, role, weight * fit, weight < SURE || isVague)
    }
}

/**
 * Whether an existing field of the column's name takes the column. A field named Notes or Code does, and one named
 * Price does not.
 */
function yieldsToField(column: Column, role: Role, weight: number, { kind }: Scoring): boolean {
  const hasMachines = kind === 'machine' || kind === 'structure'
  const isOfMachines = hasMachines && ['location', 'criticality', 'site'].includes(role)
  const hasRival = column.candidates.some((field) => !isOfMachines || field.kind === 'machine')
  if (!hasRival || weight === FIXED || role === 'name') return false
  const isExported = !UNEXPORTED.includes(role) && (role !== 'site' || hasMachines)
  return !isExported || weight < (role === 'description' ? 0.8 : 0.9)
}
