import { STOCK_TARGETS, targetsFor } from '#shared/choices'
import { criticalityOfWord } from '../table/cell-words'
import type { Table } from '../table/table'
import { nameKey } from '../table/name-key'
import type { Reading } from './best-reading'
import { columnFor, ignore, type Column } from './column'
import { findTiers } from './find-tiers'
import { OWN_HEADERS } from './own-export'
import { SURE, type Scores, type Scoring } from './scores'

export interface Assigning extends Scoring {
  table: Table
  /** `one` means that rows with no site go to the plant's only site, or to a first one that is created for them. */
  site: 'chosen' | 'one' | 'unknown'
}

const isFree = ({ target, reason }: Column): boolean => target === 'ignore' && !reason

/** Turns a reading into a target for every column, and a reason for each one that is left out. */
export function assignColumns(reading: Reading, scores: Scores, context: Assigning): void {
  const { columns } = scores
  const offered = targetsFor(context.kind)
  for (const [role, column] of reading) {
    column.role = role
    column.target = offered.find((target) => target === role) ?? 'ignore'
  }
  for (const role of ['supplier', 'supplierReference', 'location'] as const)
    for (const column of scores.candidatesFor(role))
      if (reading.has(role) && !column.role && column.header.unknown === 0 && scores.of(column, role) >= SURE)
        column.target = role

  findTiers(columns, context)
  settleSections(columns, context)
  settlePlaces(columns, context)
  settlePrice(reading, scores)
  settleStock(columns, context)
  settleUnit(reading, context)
  for (const column of columns.filter(isFree)) keepOrIgnore(column, columns, context)
}

/** In a catalog, a column of units gives that of each item, unless the plant already keeps it in a field. */
function settleUnit(reading: Reading, { kind }: Assigning): void {
  const column = reading.get('unit')
  const isOffered = targetsFor(kind).includes('stockUnit') && !reading.has('stockUnit')
  if (column && isOffered && isFree(column) && column.candidates.length === 0 && column.filled.length > 0)
    column.target = 'stockUnit'
}

/** Headings give the rows under them an assembly in a machine, and a category in a catalog. */
function settleSections(columns: Column[], { kind }: Assigning): void {
  const column = columns.find(({ isAdded }) => isAdded)
  if (!column || kind === 'machine' || kind === 'location') return
  const hasTree = (['level', 'outline', 'parent', 'tier'] as const).some((target) =>
    columnFor(columns, target),
  )
  const target = kind === 'structure' && !hasTree ? 'tier' : 'category'
  const rival = columnFor(columns, target)
  if (rival?.filled.length) return ignore(column, 'ignoredSections')
  if (rival) ignore(rival, 'ignoredEmpty')
  column.target = target
}

function settlePlaces(columns: Column[], { kind, site, relations, subject }: Assigning): void {
  const places = columns.filter(({ target }) => target === 'location' || target === 'criticality')
  const machine = columnFor(columns, 'machine')
  for (const column of places) {
    const isOfParts = kind === 'structure' && subject === 'parts' && column.profile.fill > 0.5
    const isShared = machine
      ? relations.determines(machine, column) === 1
      : new Set(column.profile.texts).size === 1
    if (isOfParts && !isShared) column.target = 'ignore'
    else if (!isOfParts && !machine) column.fieldFor = 'installed'
  }

  const criticality = columnFor(columns, 'criticality')
  const grades = [...new Set(criticality?.profile.texts.map(nameKey))].map(criticalityOfWord)
  // A scale of four or five grades does not fit in three letters.
  if (criticality && new Set(grades.filter(Boolean)).size < grades.length) criticality.fieldFor = 'all'

  const plain = places.find(
    ({ target, header, key }) =>
      target === 'location' &&
      (key === 'atelier' ||
        (header.concepts.has('location') && !header.concepts.has('zone') && header.unknown === 0)),
  )
  if (plain && kind !== 'location' && site !== 'chosen' && !columnFor(columns, 'site'))
    Object.assign(plain, { target: 'site', fieldFor: undefined })
}

/** A price for 100, or a vague "Value", is not the price of one. It is kept, as a field. */
function settlePrice(reading: Reading, scores: Scores): void {
  const price = reading.get('price')
  const isForMany = reading.get('pricePer')?.profile.texts.some((text) => text !== '1')
  if (
    price &&
    (isForMany ||
      (price.filled.length > 0 &&
        scores.of(price, 'price') < 0.47 &&
        scores.rolesOf(price).get('price')?.isGuess))
  )
    price.target = 'ignore'
}

function settleStock(columns: Column[], { kind, site }: Assigning): void {
  // With no count beside it, an area is where a part is used rather than where it is kept.
  const bin = columnFor(columns, 'bin')
  if (bin?.header.concepts.has('zone') && !columnFor(columns, 'stock')) bin.target = 'ignore'

  const stock = columns.filter((column) => STOCK_TARGETS.some((target) => target === column.target))
  const siteColumn = columnFor(columns, 'site')
  if (site === 'unknown' && !siteColumn) for (const column of stock) ignore(column, 'ignoredNoSite')
  if (siteColumn && stock.length === 0 && kind !== 'machine' && kind !== 'structure' && kind !== 'location')
    ignore(siteColumn, 'ignoredSiteWithoutStock')
}

/** What is left goes to the field of its name, or becomes one unless it says nothing of the records. */
function keepOrIgnore(
  column: Column,
  columns: Column[],
  { kind, source, table, relations, subject }: Assigning,
): void {
  const { header, profile, role, candidates } = column
  const reference = columnFor(columns, 'reference')
  const hasTree =
    kind === 'structure' ||
    columns.some(({ target }) => ['parent', 'level', 'outline', 'tier'].includes(target))

  if (kind === 'location') ignore(column, 'ignoredForLocations')
  else if (candidates.some(({ machineContextOnly }) => hasTree || !machineContextOnly))
    column.target = 'field'
  else if (candidates.length > 0) ignore(column, 'contextValueOnItem')
  else if (column.filled.length === 0) ignore(column, 'ignoredEmpty')
  else if (role === 'rowNumber' || (profile.isRunning && /^(id|pk)$/.test(column.key)))
    ignore(column, 'ignoredRowNumber')
  else if (role === 'lineTotal' && columnFor(columns, 'price')) ignore(column, 'ignoredLineTotal')
  else if (source?.ownColumns.test(column.key)) ignore(column, 'ignoredOtherProduct', { name: source.name })
  else if (
    OWN_HEADERS.get(column.key) === 'ignore' ||
    (header.concepts.has('record') && header.unknown === 0) ||
    (reference && /^(id|pk)$/.test(column.key))
  )
    ignore(column, 'ignoredBookkeeping')
  else if (!column.title && table.headerRow > 0) ignore(column, 'ignoredNoHeader')
  else if (
    !hasTree &&
    reference &&
    columnFor(columns, 'stock') &&
    relations.determines(reference, column) < 0.9
  )
    ignore(column, 'ignoredPerStockRow')
  else if (
    kind === 'structure' &&
    subject === 'parts' &&
    profile.texts.length > 3 &&
    profile.fill > 0.7 &&
    new Set(profile.texts).size === 1 &&
    !column.field.unit
  )
    ignore(column, 'ignoredConstant', { text: profile.texts[0]?.slice(0, 40) ?? '' })
  else column.target = 'field'
}
