import { randomUUID } from 'node:crypto'
import { STOCK_TARGETS } from '#shared/choices'
import { LIMITS } from '#shared/limits'
import { Decimal } from '#shared/numbers/decimal'
import { convertUnit } from '#shared/numbers/units'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { stockLevels } from '#server/platform/database/tables'
import { forEachInSlices } from '#server/platform/batches'
import type { Column } from '../understand/column'
import type { Given, ImportRow } from './import-row'
import type { StagedItem } from './item-index'
import type { ItemPlan } from './item-plan'
import { Staged, strongest } from './staged'
import { stockAmountIn, type Amount } from './unit-statements'

export const REPEATED_STOCK = ['add', 'once'] as const
export type RepeatedStock = (typeof REPEATED_STOCK)[number]

/** What one row says of a shelf. */
interface Entry {
  row: ImportRow
  quantity: Amount | undefined
  bin: Given
  minimum: Amount | null | undefined
}

export interface StagedLevel {
  itemId: string
  siteId: string
  level: Staged
  entries: Entry[]
}

/** What an import does to the stock of catalog items. The rows of one item and site make one shelf. */
export class StockPlan {
  private readonly byPlace = new Map<string, StagedLevel>()
  private readonly unitColumn: Column | undefined
  private readonly hasStock: boolean

  constructor(columns: Column[]) {
    this.unitColumn = columns.find(({ role }) => role === 'unit')
    this.hasStock = columns.some(({ target }) => STOCK_TARGETS.some((one) => one === target))
  }

  get levels(): StagedLevel[] {
    return [...this.byPlace.values()].filter(({ level }) => level.changes.size > 0)
  }

  /** The shelves that the file speaks of. */
  get listed(): StagedLevel[] {
    return [...this.byPlace.values()].filter(({ entries }) => entries.length > 0)
  }

  async load(items: StagedItem[]): Promise<void> {
    if (!this.hasStock) return
    const ids = items.map(({ id }) => id)
    const rows = await db().select().from(stockLevels).where(anyOf(stockLevels.itemId, ids))
    for (const { id, itemId, siteId, quantity, bin, minimum } of rows)
      this.byPlace.set(`${itemId} ${siteId}`, {
        itemId,
        siteId,
        level: new Staged(id, { quantity, bin, minimum }),
        entries: [],
      })
  }

  /** Validates the row's stock cells, and returns the function that adds them to the plan. */
  read(row: ImportRow, itemId: string, plan: ItemPlan, knownSiteId?: string): () => void {
    const entry = this.hasStock && {
      row,
      quantity: stockAmountIn(row, 'stock', this.unitColumn) ?? undefined,
      bin: row.label('bin'),
      minimum: stockAmountIn(row, 'minimum', this.unitColumn),
    }
    const saysSomething =
      entry && [entry.quantity, entry.bin, entry.minimum].some((value) => value !== undefined)
    const siteId = saysSomething
      ? (knownSiteId ?? plan.sites.of(row) ?? plan.sites.byDefault(row))
      : undefined
    return () => {
      if (!entry || !siteId) return
      const key = `${itemId} ${siteId}`
      const place = this.byPlace.get(key) ?? { itemId, siteId, level: new Staged(randomUUID()), entries: [] }
      // An assembly that is listed once and used twice brings the same row again.
      if (!place.entries.slice(-20).some((earlier) => earlier.row === row)) place.entries.push(entry)
      this.byPlace.set(key, place)
    }
  }

  /**
   * The shelves whose rows all give the same count, if that is true of nearly every shelf with several rows. Such
   * rows may be repeats or batches.
   */
  findRepeated(): Entry[][] {
    const several = this.listed
      .map(({ entries }) => entries.filter(({ quantity }) => Number(quantity?.number) > 0))
      .filter(({ length }) => length > 1)
    const saysTheSame = (entries: Entry[]): boolean =>
      new Set(entries.map(({ quantity, bin }) => `${quantity?.number} ${bin}`)).size === 1
    const repeated = several.filter(saysTheSame)
    return repeated.length >= 0.9 * several.length ? repeated : []
  }

  async settle(repeated: RepeatedStock, plan: ItemPlan): Promise<void> {
    const items = new Map(this.hasStock ? plan.index.all.map((item) => [item.id, item]) : [])
    await forEachInSlices(this.listed, ({ level, entries, itemId, siteId }) => {
      const [first] = entries
      if (!first) return
      const unit =
        items.get(itemId)?.get('unit') ?? entries.find(({ quantity }) => quantity?.unit)?.quantity?.unit ?? ''
      level.take(first.row, [
        { key: 'quantity', from: 'stock', value: totalOf(entries, unit, repeated), fallback: '0' },
        { key: 'bin', from: 'bin', value: binsOf(entries) },
        { key: 'minimum', from: 'minimum', value: minimumOf(entries, unit) },
      ])
      if (level.changes.size > 0) plan.sites.use(siteId)
      for (const { row } of repeated === 'add' ? entries : [first])
        if (row.outcome !== 'skipped' || repeated === 'add')
          row.outcome = strongest(row.outcome, level.changes.size > 0 ? 'update' : 'unchanged')
    })
  }
}

function inUnit(
  { number, unit: from }: Amount,
  to: string,
  row: ImportRow,
  target: 'stock' | 'minimum',
): Decimal | undefined {
  if (!from || !to) return new Decimal(number)
  const converted = convertUnit(number, from, to)
  if (converted.ok) return converted.value
  row.leaveOut(target, converted.problem.key, converted.problem.params)
  return undefined
}

function totalOf(entries: Entry[], unit: string, repeated: RepeatedStock): string | undefined {
  const counts = entries.flatMap(({ row, quantity }) => {
    const count = quantity && inUnit(quantity, unit, row, 'stock')
    return count ? { row, count } : []
  })
  const [first, ...later] = counts
  if (!first) return undefined
  for (const { row, count } of later) {
    const params = { row: String(first.row.number) }
    if (repeated === 'add') row.note('stock', 'stockAdded', params)
    else if (!count.eq(first.count)) row.leaveOut('stock', 'contradictsRow', params)
  }
  const total =
    repeated === 'add' ? later.reduce((sum, { count }) => sum.plus(count), first.count) : first.count
  if (total.gte(0)) return total.abs().toFixed()
  first.row.note('stock', 'negativeStock', { text: total.toFixed() })
  return '0'
}

function binsOf(entries: Entry[]): Given {
  const bins = new Set<string>()
  for (const { row, bin } of entries) {
    if (!bin || bins.has(bin)) continue
    if ([...bins, bin].join(', ').length <= LIMITS.nameLength) bins.add(bin)
    else row.leaveOut('bin', 'tooManyBins')
  }
  return bins.size > 0 ? [...bins].join(', ') : entries[0]?.bin
}

function minimumOf(entries: Entry[], unit: string): Given {
  let kept: { row: ImportRow; number: Decimal } | undefined
  for (const { row, minimum } of entries) {
    const number = minimum && inUnit(minimum, unit, row, 'minimum')
    if (!number) continue
    if (number.lt(0)) row.leaveOut('minimum', 'tooSmall', { limit: 0 })
    else if (!kept) kept = { row, number }
    else if (!number.eq(kept.number))
      row.leaveOut('minimum', 'contradictsRow', { row: String(kept.row.number) })
  }
  return kept?.number.toFixed() ?? (entries[0]?.minimum === null ? null : undefined)
}
