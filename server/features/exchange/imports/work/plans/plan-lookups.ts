import { and, eq, isNull, ne, or, sql } from 'drizzle-orm'
import { maxBy } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { NeededPart } from '#shared/schemas/steps'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import type { Actor } from '#server/features/records/access/actor'
import { placeIsVisible } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { categories, items, meters } from '#server/platform/database/tables'
import { wording } from '#server/platform/translate'
import type { ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { nameKey } from '#server/features/exchange/imports/table/name-key'
import type { Column } from '#server/features/exchange/imports/understand/column'
import { readRhythm } from '#server/features/exchange/spreadsheets/rhythms'

type Meter = typeof meters.$inferSelect

/** The categories, catalog items and meters that the rows of plans name. */
export interface PlanLookups {
  meters: Meter[]
  categoryOf: (row: ImportRow) => string | undefined
  itemOf: (row: ImportRow) => string | undefined
  /** It gives nothing unless each line is an item of the catalog. */
  partsOf: (cell: string) => NeededPart[] | undefined
  /** The name that the plant's counters of this unit mostly have. */
  meterNameFor: (unit: string) => string
}

/** Each line of a cell of parts is a reference or a name, perhaps after a quantity: "2 × 6204-2RS". */
function partLinesOf(cell: string): { quantity: string; text: string }[] {
  return cell
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map((line) => {
      const [, quantity = '1', text = line] = /^(\d{1,9}(?:[.,]\d{1,6})?) ?[x×] (.+)$/.exec(line) ?? []
      return { quantity: quantity.replace(',', '.'), text: text.trim() }
    })
}

export async function loadPlanLookups(actor: Actor, columns: Column[]): Promise<PlanLookups> {
  const texts = columns
    .filter(({ target }) => target === 'item' || target === 'parts')
    .flatMap(({ filled }) =>
      filled.map(textOf).flatMap((cell) => [cell, ...partLinesOf(cell).map(({ text }) => text)]),
    )
    .filter((text) => !text.includes('\0') && text.isWellFormed())
  const wanted = sql`(select fold(json_array_elements_text(${JSON.stringify([...new Set(texts)])}::json)))`
  const catalog =
    texts.length === 0
      ? []
      : await db()
          .select({ id: items.id, name: items.name, reference: items.reference })
          .from(items)
          .where(
            and(
              ne(items.kind, 'machine'),
              isNull(items.trashId),
              or(
                ...[items.name, items.reference].map(
                  (column) => sql`fold(${column} collate "default") in ${wanted}`,
                ),
              ),
            ),
          )
  const [byReference, byName] = (['reference', 'name'] as const).map((key) =>
    Map.groupBy(catalog, (item) => nameKey(item[key] ?? '')),
  )
  const itemNamed = (text: string): string | undefined => {
    const [only, another] = byReference?.get(nameKey(text)) ?? byName?.get(nameKey(text)) ?? []
    return another ? undefined : only?.id
  }
  const ofMachines = await db()
    .select()
    .from(categories)
    .where(and(eq(categories.kind, 'machine'), isNull(categories.trashId)))
  const live = await db()
    .select()
    .from(meters)
    .where(and(isNull(meters.trashId), placeIsVisible(actor, meters.machineId)))
  const countersByUnit = Map.groupBy(
    live.filter(({ kind }) => kind === 'counter'),
    ({ unit, name }) => readRhythm(`1 ${unit ?? name}`).use?.unit,
  )

  const required =
    (target: 'item' | 'category', find: (text: string) => string | undefined) =>
    (row: ImportRow): string | undefined => {
      const text = row.label(target)
      return text ? (find(text) ?? void row.fail(target, 'noSuchRecord', { text })) : undefined
    }
  return {
    meters: live,
    categoryOf: required(
      'category',
      (text) => ofMachines.find(({ name }) => nameKey(name) === nameKey(text))?.id,
    ),
    itemOf: required('item', itemNamed),
    partsOf(cell) {
      const lines = partLinesOf(cell)
      const parts = lines.flatMap(({ text, quantity }) => {
        const itemId = itemNamed(text)
        return itemId && Number(quantity) > 0 ? { itemId, quantity } : []
      })
      return new Set(parts.map(({ itemId }) => itemId)).size === lines.length &&
        lines.length <= LIMITS.partsPerTask
        ? parts
        : undefined
    },
    meterNameFor(unit) {
      const [name] =
        maxBy(
          [...Map.groupBy(countersByUnit.get(unit) ?? [], (meter) => meter.name)],
          ([, { length }]) => length,
        ) ?? []
      return (
        name ??
        wording(actor.language)(
          unit === 'h' ? 'hoursMeter' : unit === 'cycles' ? 'cyclesMeter' : 'distanceMeter',
        )
      )
    },
  }
}
