import { describeProblem, type Language } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import { targetsFor, STOCK_TARGETS, type ImportKind, type Target } from '#shared/choices'
import type { ColumnField, ImportOptions } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import { textOf, type Cell } from '#server/features/spreadsheets/cells'
import {
  headerKey,
  kindOfWord,
  meaningOf,
  namesParent,
  PRICE_UNIT,
  splitUnit,
  VAGUE_IDENTITY,
  VAGUE_LOCATION,
} from '#server/features/spreadsheets/known-headers'
import { invalid } from '#server/platform/errors'
import type { Table } from './find-table'
import type { KnownExport } from './known-exports'
import { isMachineExport, proposeContextFields } from './own-export'
import { proposeField } from './propose-field'

/** Several columns may have these targets. Each other target takes one. */
const REPEATABLE: Target[] = ['ignore', 'field', 'supplier', 'supplierReference']

/** No export writes these, so there a column of their name is a field's. */
const UNEXPORTED: Target[] = [
  'manufacturer',
  'manufacturerReference',
  'machine',
  'parent',
  'outline',
  ...STOCK_TARGETS,
]

export interface Column {
  index: number
  /** Unique, and never blank. */
  label: string
  key: string
  filled: Cell[]
  target: Target
  field: ColumnField
  /** The unit that its header names. */
  unit: string | null
  /** The existing fields that it can go to: the one chosen, or those of its name. */
  candidates: CustomField[]
  /** Whether its field was chosen by id, so that no other is created beside it. */
  pinned: boolean
}

interface Context {
  options: ImportOptions
  fields: CustomField[]
  source: KnownExport | undefined
  /** Stock is kept by site, so it is imported only where a site is known. */
  knowsSite: boolean
  language: Language
}

export function mapColumns(table: Table, context: Context): Column[] {
  const columns = describeColumns(table, context)
  assignKnown(columns, context)
  assignVague(columns, context)
  assignRest(columns, context)
  if (isMachineExport(columns)) proposeContextFields(columns, table.rows)
  applyChoices(columns, context)
  return columns
}

function describeColumns({ headers, rows }: Table, { fields, language }: Context): Column[] {
  const labels: string[] = []
  return headers.flatMap((header, index) => {
    const filled = rows.flatMap(({ cells }) => cells[index] || [])
    if (!header && filled.length === 0) return []
    const stem = header || describeProblem({ key: 'columnNumber', params: { number: index + 1 } }, language)
    let label = stem
    for (let copy = 2; labels.some((taken) => sameText(taken, label)); copy++) label = `${stem} ${copy}`
    labels.push(label)

    const { name, unit } = splitUnit(label)
    // After the column of the price, a second "Price" is that of a field.
    const followsKnown = label !== stem && meaningOf(stem) !== undefined
    const byName = (text: string): CustomField[] => fields.filter((field) => sameText(field.name, text))
    const own = byName(label)
    const named = own.length === 0 && followsKnown ? byName(stem) : own
    const candidates =
      named.length > 0
        ? named
        : fields.filter((field) => sameText(field.name, name) && field.type === 'number')
    const [model] = candidates
    const field = model
      ? { name: model.name, type: model.type, unit: model.unit, machineContextOnly: model.machineContextOnly }
      : proposeField(label, filled)
    return {
      index,
      label,
      key: headerKey(header),
      filled,
      target: 'ignore',
      field,
      unit: sameText(field.name, label) ? null : unit,
      candidates,
      pinned: false,
    }
  })
}

const isCatalog = (kind: ImportKind): boolean => kind !== 'machine' && kind !== 'structure'
const isFree = (column: Column): boolean => column.target === 'ignore'
const has = (columns: Column[], target: Target): boolean => columns.some((column) => column.target === target)
const all = ({ filled }: Column, fits: (text: string) => unknown): boolean =>
  filled.length > 0 && filled.every((cell) => fits(textOf(cell)))

function isOutline(column: Column): boolean {
  const texts = new Set(column.filled.map(textOf))
  const hasItsParent = (text: string): boolean =>
    texts.has(text.replace(/\.\d+\.?$/, '')) ||
    texts.has(text.replace(/\d+\.?$/, '')) ||
    texts.has(text.replace(/\d+$/, '0'))
  const nested = [...texts].filter((text) => /\.\d/.test(text))
  return (
    all(column, (text) => /^\d+(\.\d+)*\.?$/.test(text)) &&
    nested.length > 0 &&
    nested.filter(hasItsParent).length > 0.7 * nested.length
  )
}

/** A column headed "Ref" that says the same all the way down, beside an "Item" that does not, is no reference. */
function tellsNothingApart(column: Column, columns: Column[]): boolean {
  const variety = ({ filled }: Column): number => new Set(filled.slice(0, 1000).map(textOf)).size
  return columns.some(
    (other) =>
      VAGUE_IDENTITY.includes(other.key) &&
      variety(other) > 3 * Math.max(1, variety(column)) &&
      column.filled.length > variety(other) / 2,
  )
}

function assignKnown(columns: Column[], { options: { kind }, source }: Context): void {
  const offered = targetsFor(kind)
  const meanings = columns.flatMap((column) => {
    const own =
      source?.targets && Object.hasOwn(source.targets, column.key) ? source.targets[column.key] : undefined
    const meaning = own ? { target: own, rank: -1 } : (meaningOf(column.label) ?? meaningOf(column.key))
    if (!meaning) return []
    const target = meaning.target === 'quantity' && kind !== 'structure' ? 'stock' : meaning.target
    const isUnexported = UNEXPORTED.includes(target) || (target === 'site' && isCatalog(kind))
    // A field named Notes or Code keeps its column. One named Price does not take the price's.
    const yieldsToField = column.candidates.length > 0 && (meaning.rank > 1 || isUnexported)
    if (
      yieldsToField ||
      (target === 'reference' && tellsNothingApart(column, columns)) ||
      (target === 'unit' && kind !== 'structure')
    )
      return []
    return { column, target, rank: meaning.rank }
  })
  const order = (entry: (typeof meanings)[number]): number =>
    entry.rank + (entry.column.filled.length === 0 && entry.rank > 1 ? 1000 : 0)

  for (const { column, target } of meanings.sort((a, b) => order(a) - order(b))) {
    if (offered.includes(target) && (REPEATABLE.includes(target) || !has(columns, target)))
      column.target = target
  }
}

/** Headers and contents whose meaning depends on what else the sheet has. */
function assignVague(columns: Column[], { options: { kind }, knowsSite }: Context): void {
  const assign = (target: Target, fits: (column: Column) => boolean): void => {
    const column = has(columns, target) ? undefined : columns.find(fits)
    if (column) column.target = target
  }
  const isAmong = (keys: string[]) => (column: Column) =>
    isFree(column) && column.candidates.length === 0 && keys.includes(column.key)
  const isIdentity = isAmong(
    kind === 'machine'
      ? [...VAGUE_IDENTITY, 'machine', 'maschine', 'equipement', 'equipment']
      : VAGUE_IDENTITY,
  )

  if (!isCatalog(kind))
    assign('parent', (column) => isFree(column) && column.candidates.length === 0 && namesParent(column.key))
  if (kind === 'structure') {
    const level = columns.find((column) => column.target === 'level')
    if (level && isOutline(level)) level.target = 'outline'
    const hasTree = has(columns, 'level') || has(columns, 'parent')
    assign(
      'outline',
      (column) => !hasTree && (isFree(column) || /^(item|pos)/.test(column.key)) && isOutline(column),
    )
    assign('kind', (column) => isFree(column) && /\b(type|typ)\b/.test(column.key) && all(column, kindOfWord))
  }
  // Beside a description, "Item" holds part numbers and the description holds names. So does SAP's "Material".
  assign(
    'reference',
    (column) =>
      isIdentity(column) &&
      (has(columns, 'name') ||
        (has(columns, 'description') && all(column, (text) => !/\p{Ll}.*\s/u.test(text)))),
  )
  assign(
    'reference',
    (column) => isAmong(['material'])(column) && columns.some(({ key }) => key.endsWith('kurztext')),
  )
  assign('name', isIdentity)
  assign('name', (column) => column.target === 'description' && meaningOf(column.label)?.rank === 0)
  assign('name', (column) => column.target === 'description' && column.key === 'beschreibung')
  assign(isCatalog(kind) ? 'bin' : 'site', isAmong(VAGUE_LOCATION))

  // A price for 100 is not the price of one. It is kept, as a field.
  const perHowMany = columns.find(({ key }) => PRICE_UNIT.includes(key))
  if (perHowMany?.filled.some((cell) => /^(?!1$)\d+$/.test(textOf(cell))))
    for (const column of columns) if (column.target === 'price') column.target = 'ignore'

  const stock = columns.filter((column) => STOCK_TARGETS.some((target) => target === column.target))
  for (const column of knowsSite || has(columns, 'site') ? [] : stock)
    Object.assign(column, { target: 'ignore', key: '' })
  for (const column of isCatalog(kind) && stock.length === 0 ? columns : [])
    if (column.target === 'site') column.target = 'ignore'
}

/** What is left goes to the field of its name, or becomes one unless it is known to be bookkeeping. */
function assignRest(columns: Column[], { options: { kind }, source }: Context): void {
  for (const column of columns.filter(isFree)) {
    const usable = column.candidates.filter(
      ({ machineContextOnly }) => kind === 'structure' || !machineContextOnly,
    )
    // The columns of a bill of materials are mostly its ERP's own. A unit in the header is a sign of a true field.
    const isWorthKeeping = source
      ? source.fields.includes(column.key)
      : kind !== 'structure' || column.field.unit !== null || isMachineExport(columns)
    const isBookkeeping = !column.key || meaningOf(column.label)?.target === 'ignore'
    if (
      usable.length > 0 ||
      (column.candidates.length === 0 && column.filled.length > 0 && isWorthKeeping && !isBookkeeping)
    )
      column.target = 'field'
  }
}

function applyChoices(columns: Column[], { options, fields }: Context): void {
  for (const [position, { index, column: label, target, fieldId, field }] of (
    options.mapping ?? []
  ).entries()) {
    const column = columns.find((candidate) =>
      index === undefined ? candidate.label === label : candidate.index === index,
    )
    if (!column)
      throw invalid(`mapping.${position}.column`, 'notAChoice', {
        choices: columns.map((one) => one.label).join(', '),
      })
    if (target !== 'ignore' && target !== 'field' && !targetsFor(options.kind).includes(target)) {
      throw invalid(`mapping.${position}.target`, 'notAChoice', {
        choices: targetsFor(options.kind).join(', '),
      })
    }
    for (const other of columns)
      if (other.target === target && !REPEATABLE.includes(target)) other.target = 'ignore'
    column.target = target

    const chosen = fields.find(({ id }) => id === fieldId)
    if (fieldId && !chosen) throw invalid(`mapping.${position}.fieldId`, 'unknownReference')
    const { name, type, unit, machineContextOnly } = chosen ?? { ...column.field, ...field }
    column.field = { name, type, unit: type === 'number' ? unit || null : null, machineContextOnly }
    column.candidates = chosen ? [chosen] : fields.filter((candidate) => sameText(candidate.name, name))
    column.pinned = chosen !== undefined
    if (column.candidates.length === 0 && field?.unit !== undefined && !column.field.unit) column.unit = null
  }
}
