import { randomUUIDv7 } from 'node:crypto'
import { and, eq, getTableColumns, isNull } from 'drizzle-orm'
import { pick } from 'es-toolkit'
import type { CatalogKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { sameText } from '#shared/text/fold-text'
import { loadValues } from '#server/features/catalog/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, links } from '#server/platform/database/tables'
import type { Branch } from './branch'
import type { Given } from './import-row'
import { Staged, type Statement } from './staged'

/** The columns of a link that an import reads and writes, beside its quantity. */
export const LINK_KEYS = [
  'itemId',
  'unit',
  'label',
  'expectedCategoryId',
  'nameOverride',
  'referenceOverride',
  'priceOverride',
] as const

export interface Place {
  machineId: string
  parentLinkId: string | null
}

export class StagedLink extends Staged {
  readonly place: Place & { kind: CatalogKind; position: number }

  constructor(place: StagedLink['place'], id: string, stored?: Record<string, string | null>) {
    super(id, stored)
    this.place = place
  }
}

function takeFrom(list: StagedLink[], fits: (link: StagedLink) => boolean): StagedLink | undefined {
  const index = list.findIndex(fits)
  return index < 0 ? undefined : list.splice(index, 1)[0]
}

/** What an import does to links. It adds and updates; it neither moves nor removes. */
export class LinkPlan {
  /** Parents come before their children. */
  readonly touched: StagedLink[] = []
  private readonly unclaimed = new Map<string, StagedLink[]>()
  private readonly childCounts = new Map<string, number>()
  private readonly names = new Map<string, string | null>()
  private readonly sizes = new Map<string, number>()

  async load(machineIds: string[]): Promise<void> {
    const rows = await db()
      .select({ ...getTableColumns(links), name: items.name })
      .from(links)
      .leftJoin(items, eq(items.id, links.itemId))
      .where(and(anyOf(links.machineId, machineIds), isNull(links.trashId)))
      .orderBy(links.position)
    const byId = new Map<string, StagedLink>()
    for (const { id, machineId, parentLinkId, kind, position, ...row } of rows) {
      const stated = pick(row, ['quantity', ...LINK_KEYS])
      const link = new StagedLink({ machineId, parentLinkId, kind, position }, id, stated)
      const key = `${parentLinkId ?? machineId} ${row.itemId}`
      this.unclaimed.set(key, [...(this.unclaimed.get(key) ?? []), link])
      this.count(link.place)
      this.names.set(id, row.name)
      byId.set(id, link)
    }
    const values = await loadValues(rows.map(({ id, kind }) => ({ id, kind, on: 'link', categoryId: null })))
    for (const { holderId, fieldId, value } of values) byId.get(holderId)?.stored.set(fieldId, value)
  }

  /** Checks what a row says of its link. An empty place has no item. */
  read({ row, isImplied }: Branch, place: Place, itemId: string | undefined): Statement[] {
    const isFull = (this.sizes.get(place.machineId) ?? 0) >= LIMITS.linksPerMachine
    if (isFull && !this.waiting(place, itemId).length)
      row.fail(null, 'treeTooLarge', { limit: LIMITS.linksPerMachine })
    const item: Statement = { key: 'itemId', from: 'name', value: itemId }
    if (isImplied) return [item]

    const amount = row.amount('quantity')
    const isUsable = amount && Number(amount.number) > 0 && amount.unit.length <= LIMITS.unitLength
    if (amount && !isUsable)
      row.leaveOut('quantity', 'notAQuantity', { text: `${amount.number} ${amount.unit}`.trim() })
    const [quantity, typedUnit] = isUsable
      ? [amount.number, amount.unit.replace(/^[x×]$/i, '') || undefined]
      : []
    return [
      item,
      { key: 'quantity', from: 'quantity', value: quantity },
      { key: 'unit', from: 'unit', value: typedUnit ?? row.text('unit', LIMITS.unitLength) },
      { key: 'label', from: 'place', value: row.text('place') ?? undefined },
      { key: 'nameOverride', from: 'nameOverride', value: row.text('nameOverride') },
      { key: 'referenceOverride', from: 'referenceOverride', value: row.text('referenceOverride') },
      { key: 'priceOverride', from: 'priceOverride', value: row.price('priceOverride') },
    ]
  }

  /**
   * Finds the link that a row means: an existing link of this item under this parent, preferably of the same
   * quantity, or else an empty place that expects the item, or else a new link.
   */
  claim(
    place: Place,
    wanted: {
      kind: CatalogKind
      itemId: string | undefined
      categoryId: string | null
      label: string | undefined
      quantity: Given
    },
  ): StagedLink {
    const isItsPlace = (link: StagedLink): boolean => {
      const [expected, isNamesake] = [
        link.get('expectedCategoryId'),
        sameText(link.get('label') ?? '', wanted.label ?? ''),
      ]
      const suits =
        expected === null ? isNamesake : expected === wanted.categoryId && (isNamesake || !wanted.label)
      return link.place.kind === wanted.kind && (wanted.itemId ? suits : isNamesake)
    }
    const empty = this.waiting(place, undefined)
    const same = wanted.itemId ? this.waiting(place, wanted.itemId) : []
    const known =
      takeFrom(same, (link) => link.get('quantity') === wanted.quantity) ??
      same.shift() ??
      takeFrom(empty, isItsPlace)
    const link =
      known ?? new StagedLink({ ...place, kind: wanted.kind, position: this.count(place) }, randomUUIDv7())
    this.touched.push(link)
    return link
  }

  /** The names of the items that are installed in these machines and that the file does not list. */
  unlistedIn(machineIds: string[]): string[] {
    const wanted = new Set(machineIds)
    return [...this.unclaimed.values()]
      .flat()
      .flatMap(({ id, place }) => (wanted.has(place.machineId) && this.names.get(id)) || [])
  }

  private waiting({ machineId, parentLinkId }: Place, itemId: string | undefined): StagedLink[] {
    return this.unclaimed.get(`${parentLinkId ?? machineId} ${itemId ?? null}`) ?? []
  }

  /** Counts one more link in a place, and gives its position. */
  private count({ machineId, parentLinkId }: Place): number {
    const position = this.childCounts.get(parentLinkId ?? machineId) ?? 0
    this.childCounts.set(parentLinkId ?? machineId, position + 1)
    this.sizes.set(machineId, (this.sizes.get(machineId) ?? 0) + 1)
    return position
  }
}
