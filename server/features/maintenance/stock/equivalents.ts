import { and, eq, isNull, or, sql, type SQL } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { Equivalent } from '#shared/schemas/twins'
import type { Actor } from '#server/features/records/access/actor'
import { findItem, lockCatalogItem } from '#server/features/records/access/find-records'
import { recordItemChange } from '#server/features/records/history/record-change'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { equivalents, items } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { stockOf } from './read-stock'

/** What else fits in the place of each of some items, with its stock. Those in stock come first. */
export async function equivalentsOf(
  actor: Actor,
  itemIds: string[],
): Promise<(itemId: string) => Equivalent[]> {
  const rows = await db()
    .select({
      of: equivalents.itemId,
      id: items.id,
      kind: sql<CatalogKind>`${items.kind}`,
      name: items.name,
      reference: items.reference,
    })
    .from(equivalents)
    .innerJoin(items, and(eq(items.id, equivalents.otherId), isNull(items.trashId)))
    .where(anyOf(equivalents.itemId, itemIds))
    .orderBy(items.name, items.id)
  const shelves =
    rows.length > 0
      ? await stockOf(
          actor,
          rows.map(({ id }) => id),
        )
      : []
  const isStocked = ({ stock }: Equivalent): number =>
    Number(stock.some(({ quantity }) => Number(quantity) > 0))
  return (itemId) =>
    rows
      .flatMap(({ of, ...item }) =>
        of === itemId ? { ...item, stock: shelves.filter((shelf) => shelf.itemId === item.id) } : [],
      )
      .sort((a, b) => isStocked(b) - isStocked(a))
}

export async function listEquivalents(actor: Actor, kind: CatalogKind, id: string): Promise<Equivalent[]> {
  await findItem(actor, kind, id)
  return (await equivalentsOf(actor, [id]))(id)
}

/** Each of the two then stands in for the other. That says nothing of their other equivalents. */
export function addEquivalent(
  actor: Actor,
  kind: CatalogKind,
  id: string,
  otherId: string,
): Promise<Equivalent[]> {
  return recordItemChange(actor, `${kind}.update`, async () => {
    await findItem(actor, kind, id, 'key share')
    await lockCatalogItem(otherId, 'key share')
    if (otherId === id) throw invalid('itemId', 'sameRecord')
    // Sorted, so that two people who add the same pair from its two sides do not wait for each other.
    const pair = [
      { itemId: id, otherId },
      { itemId: otherId, otherId: id },
    ].sort((a, b) => a.itemId.localeCompare(b.itemId))
    await db().insert(equivalents).values(pair).onConflictDoNothing()
    for (const { itemId } of pair)
      if ((await db().$count(equivalents, eq(equivalents.itemId, itemId))) > LIMITS.equivalentsPerItem)
        throw invalid('itemId', 'tooMany', { limit: LIMITS.equivalentsPerItem })
    return listEquivalents(actor, kind, id)
  })
}

export function removeEquivalent(
  actor: Actor,
  kind: CatalogKind,
  id: string,
  otherId: string,
): Promise<void> {
  return recordItemChange(actor, `${kind}.update`, async () => {
    await findItem(actor, kind, id, 'key share')
    await db().delete(equivalents).where(isPair(id, otherId))
  })
}

export function isPair(a: string, b: string): SQL | undefined {
  return or(
    and(eq(equivalents.itemId, a), eq(equivalents.otherId, b)),
    and(eq(equivalents.itemId, b), eq(equivalents.otherId, a)),
  )
}
