import { randomUUIDv7 } from 'node:crypto'
import { and, getTableColumns, inArray, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { pick } from 'es-toolkit'
import type { ItemKind } from '#shared/kinds'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { itemHolder, loadValues } from '#server/features/catalog/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, itemSuppliers } from '#server/platform/database/tables'
import { forEachInSlices, inBatches } from '#server/platform/batches'
import { nameKey } from '../table/name-key'
import type { Identity } from './identity'
import { Staged } from './staged'

export class StagedItem extends Staged {
  readonly kind: ItemKind

  constructor(kind: ItemKind, id: string, stored?: Record<string, string | null>) {
    super(id, stored)
    this.kind = kind
  }
}

/**
 * The value of a supplier's statement is this mark followed by the supplier's reference, so that it is not empty when
 * there is no reference.
 */
export const SUPPLIED = '+'
export const SUPPLIER_KEY = 'supplier '

const BATCH = 10_000

/** The columns of an item that an import reads and writes. */
export const ITEM_KEYS = [
  'name',
  'reference',
  'description',
  'price',
  'unit',
  'categoryId',
  'siteId',
  'locationId',
  'retiredAt',
  'criticality',
] as const

const statedColumns = pick(getTableColumns(items), ['id', 'kind', ...ITEM_KEYS])

/** What `\s` matches depends on the collation, so both sides of a comparison are given the same one. */
function comparable(text: SQLWrapper): SQL {
  return sql`regexp_replace(fold(${text}) collate "C", '[\\s\\u00a0\\u2000-\\u200a\\u202f\\u3000]+', ' ', 'g')`
}

/** The items that the rows may mean: those stored, and those that earlier rows create. */
export class ItemIndex {
  readonly all: StagedItem[] = []
  private readonly byKey = new Map<string, StagedItem[]>()
  private readonly namedAlone: Set<string>
  private takenIds = new Set<string>()

  private constructor(identities: Identity[]) {
    this.namedAlone = new Set(
      identities.flatMap(({ name, reference }) => (name && !reference ? nameKey(name) : [])),
    )
  }

  static async load(actor: Actor, kinds: ItemKind[], identities: Identity[]): Promise<ItemIndex> {
    const index = new ItemIndex(identities)
    const folded = (key: 'name' | 'reference'): SQL => {
      const texts = JSON.stringify(identities.flatMap((identity) => identity[key] ?? []))
      return sql`${comparable(items[key])} in (select ${comparable(sql`text`)} from json_array_elements_text(${texts}::json) text)`
    }
    const ids = identities.flatMap(({ id }) => id ?? [])
    const rows = await db()
      .select(statedColumns)
      .from(items)
      .where(
        and(
          inArray(items.kind, kinds),
          visibleItems(actor),
          or(folded('reference'), folded('name'), anyOf(items.id, ids)),
        ),
      )
    index.takenIds = new Set(
      (await db().select({ id: items.id }).from(items).where(anyOf(items.id, ids))).map((row) => row.id),
    )

    for (const batch of inBatches(rows, BATCH)) {
      const staged = new Map(
        batch.map(({ id: itemId, kind: itsKind, ...stored }) => [
          itemId,
          new StagedItem(itsKind, itemId, stored),
        ]),
      )
      await forEachInSlices(await loadValues(batch.map(itemHolder)), ({ holderId, fieldId, value }) =>
        staged.get(holderId)?.stored.set(fieldId, value),
      )
      for (const link of await db()
        .select()
        .from(itemSuppliers)
        .where(anyOf(itemSuppliers.itemId, [...staged.keys()]))) {
        staged.get(link.itemId)?.stored.set(SUPPLIER_KEY + link.supplierId, SUPPLIED + (link.reference ?? ''))
      }
      await forEachInSlices([...staged.values()], (item) => index.add(item))
    }
    return index
  }

  /** The records that a row can mean, by reference, else by name. More than one is a problem; none, a new item. */
  match(kind: ItemKind, { id, name, reference }: Identity, siteId?: string | null): StagedItem[] {
    const lookUp = (by: string, text: string | undefined): StagedItem[] =>
      (text && this.byKey.get(`${kind} ${by} ${nameKey(text)}`)) || []
    if (id && (lookUp('id', id).length > 0 || !this.takenIds.has(id))) return lookUp('id', id)
    const narrowed = (found: StagedItem[], fits: (item: StagedItem) => boolean): StagedItem[] =>
      found.some(fits) ? found.filter(fits) : found
    const isOnSite = (item: StagedItem): boolean =>
      kind !== 'machine' || !siteId || item.get('siteId') === siteId

    const isNamesake = (item: StagedItem): boolean => nameKey(item.get('name') ?? '') === nameKey(name ?? '')
    // Each site numbers its machines in its own way. The same reference with another name, at another site, is
    // another machine.
    const mayBeMeant = (item: StagedItem): boolean =>
      !name || item.isNew || isOnSite(item) || isNamesake(item)

    const byReference = narrowed(lookUp('reference', reference).filter(mayBeMeant), isNamesake)
    if (byReference.length > 0) return narrowed(byReference, isOnSite)

    const namesakes = lookUp('name', name).filter(isOnSite)
    // A row with a reference may be giving one to an item that had none, unless another row means that item.
    if (reference)
      return this.namedAlone.has(nameKey(name ?? ''))
        ? []
        : namesakes.filter((item) => !item.get('reference'))
    return narrowed(
      namesakes.filter((item) => !item.get('reference') || (!item.isNew && item.firstRow === undefined)),
      (item) => !item.get('reference'),
    )
  }

  /** A new item keeps the id that an export gave it, so that a second import finds it. Other ids rise with time, which keeps the indexes of a large import compact. */
  create(kind: ItemKind, { id }: Identity): StagedItem {
    return new StagedItem(kind, id && !this.takenIds.has(id) ? id : randomUUIDv7())
  }

  /** Makes an item findable under what it is now called. */
  add(item: StagedItem): void {
    if (!this.byKey.has(`${item.kind} id ${item.id}`)) this.all.push(item)
    this.takenIds.add(item.id)
    for (const [by, text] of [
      ['id', item.id],
      ['name', item.get('name')],
      ['reference', item.get('reference')],
    ]) {
      const key = `${item.kind} ${by} ${nameKey(text ?? '')}`
      const known = this.byKey.get(key)
      if (text && !known) this.byKey.set(key, [item])
      else if (known && known.at(-1) !== item && (item.isNew || !known.includes(item))) known.push(item)
    }
  }
}
