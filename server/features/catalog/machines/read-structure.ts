import { getTableColumns, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { memoize } from 'es-toolkit'
import type { CatalogKind } from '#shared/kinds'
import { isCountingUnit } from '#shared/numbers/units'
import type { MergedField } from '#shared/schemas/fields'
import type { ItemWithFields } from '#shared/schemas/items'
import type { Link, MachineStructure, OutlineNode } from '#shared/schemas/machines'
import { inTreeOrder } from '#shared/tree/tree'
import type { Actor } from '#server/features/records/access/actor'
import { findItem, findLink, type LinkRow } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { itemList, readItem } from '#server/features/catalog/items/read-items'
import { itemHolder, linkHolder, loadValues, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { columnList, readRows } from '#server/platform/database/read-rows'
import { items, links, stockLevels } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const shelf = alias(stockLevels, 'shelf')

const linkList = columnList(getTableColumns(links))

export function loadLinks(machineId: string): Promise<LinkRow[]> {
  return readRows(
    linkList,
    sql`from ${links} where ${links.machineId} = ${machineId} and ${links.trashId} is null`,
  )
}

export async function readStructure(actor: Actor, machineId: string): Promise<MachineStructure> {
  const [machine, all] = await Promise.all([
    readItem(actor, 'machine', machineId),
    loadLinks(machineId).then((rows) => presentLinks(inTreeOrder(rows).map(({ node }) => node))),
  ])
  const filled = (kind: CatalogKind): Link[] => all.filter((link) => link.itemId && link.kind === kind)
  return {
    machine,
    componentLinks: filled('composant'),
    pieceLinks: filled('piece'),
    productLinks: filled('product'),
    emptySlots: all.filter((link) => !link.itemId),
  }
}

export async function readLink(actor: Actor, id: string): Promise<Link> {
  return found(await presentLinks([await findLink(actor, id)]))
}

/** The tree without its fields: a small answer, even for thousands of links. */
export async function readOutline(actor: Actor, machineId: string): Promise<OutlineNode[]> {
  const { siteId } = await findItem(actor, 'machine', machineId)
  const { id, parentLinkId, position, kind, quantity, unit, label, itemId } = links
  const nodes = await readRows(
    columnList({
      ...{ id, parentLinkId, position, kind, quantity, unit, label, itemId },
      name: sql<string>`coalesce(${links.nameOverride}, ${items.name}, ${label})`,
      itemUnit: items.unit,
      reference: sql<string | null>`coalesce(${links.referenceOverride}, ${items.reference})`,
      stock: subquery(sql<OutlineNode['stock']>`(
        select case when bool_or(${shelf.quantity} > 0 and ${shelf.siteId} = ${siteId}) then 'here'
          when bool_or(${shelf.quantity} > 0) then 'elsewhere' when count(*) > 0 then 'none' end
        from ${stockLevels} ${shelf} where ${shelf.itemId} = ${links.itemId} and ${onVisibleSite(actor, shelf.siteId)}
      )`),
    }),
    sql`from ${links} left join ${items} on ${items.id} = ${links.itemId} where ${links.machineId} = ${machineId} and ${links.trashId} is null`,
  )
  const isMeasure = memoize((label: string) => !isCountingUnit(label))
  return inTreeOrder(nodes).map(({ node }) => ({
    ...node,
    itemUnit: node.itemUnit && isMeasure(node.itemUnit) ? node.itemUnit : null,
  }))
}

/** Joins links with their items and fields, in three queries however many there are. */
export async function presentLinks(rows: LinkRow[]): Promise<Link[]> {
  const itemIds = [...new Set(rows.flatMap(({ itemId }) => itemId ?? []))]
  const [summaries, values] = await Promise.all([
    readRows(itemList, sql`from ${items} where ${anyOf(items.id, itemIds)}`),
    loadValues([
      ...itemIds.map((id) => ({ id, on: 'item' as const })),
      ...rows.map(({ id }) => ({ id, on: 'link' as const })),
    ]),
  ])
  const summaryById = new Map<string | null, (typeof summaries)[number]>(
    summaries.map((item) => [item.id, item]),
  )

  const fieldsOf = await mergeFor(
    [
      ...summaries.map(itemHolder),
      ...rows.flatMap(({ id, itemId }) => {
        const item = summaryById.get(itemId)
        return item ? linkHolder(id, item) : []
      }),
    ],
    values,
  )
  return rows.map((row) => {
    const item = summaryById.get(row.itemId)
    return presentLink(
      row,
      item && Object.assign(item, { customFields: fieldsOf(item.id) }),
      fieldsOf(row.id),
    )
  })
}

export function overridesOf(
  row: Pick<LinkRow, 'nameOverride' | 'referenceOverride' | 'priceOverride'>,
): Link['overrides'] {
  return {
    name: row.nameOverride ?? undefined,
    reference: row.referenceOverride ?? undefined,
    price: row.priceOverride ?? undefined,
  }
}

function presentLink(
  row: LinkRow,
  item: ItemWithFields | undefined,
  contextCustomFields: MergedField[],
): Link {
  const { id, version, createdAt, updatedAt, machineId, parentLinkId, position, kind, itemId } = row
  const { quantity, unit, label, expectedCategoryId } = row
  return {
    id,
    version,
    createdAt,
    updatedAt,
    machineId,
    parentLinkId,
    position,
    kind,
    itemId,
    quantity,
    unit,
    label,
    expectedCategoryId,
    overrides: overridesOf(row),
    composant: kind === 'composant' ? item : undefined,
    piece: kind === 'piece' ? item : undefined,
    product: kind === 'product' ? item : undefined,
    contextCustomFields,
    contextCustomFieldValues: contextCustomFields
      .filter(({ valueId }) => valueId)
      .map(({ valueId, id, value }) => ({ id: valueId, customFieldId: id, value })),
  }
}
