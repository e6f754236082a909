import { randomUUID } from 'node:crypto'
import { and, eq, isNull, sql } from 'drizzle-orm'
import { canHold, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { SlotInput } from '#shared/schemas/skeletons'
import { sameText } from '#shared/text/fold-text'
import { liveCategories, type CategoryRow, type ItemRow } from '#server/features/records/access/find-records'
import { anyOf, insertMany, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { categories, items, links, slots } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import type { SlotRow } from './read-skeleton'

type Owner = Pick<CategoryRow, 'id' | 'kind'>

interface Named {
  categories: CategoryRow[]
  items: ItemRow[]
}

/** Replaces a category's skeleton. Installations follow only when `updateInstallations` is run. */
export async function saveSkeleton(category: Owner, skeleton: SlotInput[]): Promise<void> {
  const existing = await db().select().from(slots).where(eq(slots.categoryId, category.id))
  const rows = toRows(category, skeleton, existing, await loadNamed(skeleton))
  const storedIds = new Set(existing.map(({ id }) => id))
  const keptIds = new Set(rows.map(({ id }) => id))

  await insertMany(
    slots,
    rows.filter(({ id }) => !storedIds.has(id)),
  )
  await updateMany(slots, [
    ...rows.filter(({ id }) => storedIds.has(id)),
    ...existing.filter(({ id }) => !keptIds.has(id)).map((row) => ({ ...row, removed: true })),
  ])
  await assertNotRecursive(category.id)
  await refreshEmptyPlaces(category.id)
}

function flatten(skeleton: SlotInput[]): SlotInput[] {
  return skeleton.flatMap((slot) => [slot, ...flatten(slot.children ?? [])])
}

async function loadNamed(skeleton: SlotInput[]): Promise<Named> {
  const all = flatten(skeleton)
  const limit = LIMITS.slotsPerSkeleton
  if (all.length > limit) throw invalid('skeleton', 'skeletonTooLarge', { limit })
  const itemIds = all.flatMap((slot) => slot.defaultItemId ?? [])
  return {
    categories: await liveCategories(all.flatMap((slot) => slot.categoryId ?? [])),
    items: await db()
      .select()
      .from(items)
      .where(and(anyOf(items.id, itemIds), isNull(items.trashId))),
  }
}

function toRows(category: Owner, skeleton: SlotInput[], existing: SlotRow[], named: Named): SlotRow[] {
  const rows: SlotRow[] = []
  const unclaimed = new Set(existing)
  const sentIds = new Set(flatten(skeleton).map(({ id }) => id))

  /** A slot sent without its id is still recognised by its label, so its places stay tied to it. */
  function claimId(slot: SlotInput, parentSlotId: string | null): string {
    const isNamesake = (row: SlotRow): boolean =>
      !sentIds.has(row.id) && row.parentSlotId === parentSlotId && sameText(row.label, slot.label)
    const match = [...unclaimed].find(
      (row) => row.kind === slot.kind && (slot.id ? row.id === slot.id : isNamesake(row)),
    )
    if (match) unclaimed.delete(match)
    return match?.id ?? randomUUID()
  }

  function visit(
    siblings: SlotInput[],
    parent: { id: string | null; kind: ItemKind },
    path: string,
    depth: number,
  ): void {
    for (const [position, slot] of siblings.entries()) {
      const here = `${path}.${position}`
      if (depth > LIMITS.treeDepth) throw invalid(`${here}.label`, 'treeTooDeep', { limit: LIMITS.treeDepth })
      if (!canHold(parent.kind, slot.kind)) throw invalid(`${here}.kind`, 'cannotHold')
      const id = claimId(slot, parent.id)
      rows.push({
        id,
        categoryId: category.id,
        parentSlotId: parent.id,
        position,
        label: slot.label,
        kind: slot.kind,
        quantity: slot.quantity,
        expectedCategoryId: expectedCategoryOf(slot, named, here),
        defaultItemId: slot.defaultItemId ?? null,
        removed: false,
      })
      visit(slot.children ?? [], { id, kind: slot.kind }, `${here}.children`, depth + 1)
    }
  }
  visit(skeleton, { id: null, kind: category.kind }, 'skeleton', 1)
  return rows
}

/** A slot with a default item and no category expects that item's category. */
function expectedCategoryOf(slot: SlotInput, named: Named, path: string): string | null {
  const category = named.categories.find(({ id }) => id === slot.categoryId)
  if (slot.categoryId && !category) throw invalid(`${path}.categoryId`, 'unknownReference')
  if (category && category.kind !== slot.kind) throw invalid(`${path}.categoryId`, 'categoryOfOtherKind')

  const item = named.items.find(({ id, kind }) => id === slot.defaultItemId && kind === slot.kind)
  if (slot.defaultItemId && !item) throw invalid(`${path}.defaultItemId`, 'unknownReference')
  if (category && item && item.categoryId !== category.id) {
    throw invalid(`${path}.defaultItemId`, 'wrongSlotCategory', { name: category.name })
  }
  return category?.id ?? item?.categoryId ?? null
}

export async function assertNotRecursive(categoryId: string): Promise<void> {
  const edges = await db()
    .selectDistinct({ from: slots.categoryId, to: categories.id, name: categories.name })
    .from(slots)
    .innerJoin(categories, eq(categories.id, slots.expectedCategoryId))
    .where(and(eq(slots.removed, false), isNull(categories.trashId)))
  const edgesFrom = Map.groupBy(edges, ({ from }) => from)
  const visited = new Set<string>()

  function visit(from: string, path: string[]): void {
    for (const { to, name } of edgesFrom.get(from) ?? []) {
      if (to === categoryId)
        throw invalid('skeleton', 'skeletonCycle', { path: [name, ...path, name].join(' › ') })
      if (visited.has(to)) continue
      visited.add(to)
      visit(to, [...path, name])
    }
  }
  visit(categoryId, [])
}

/** An empty place has nothing of its own to lose, so it follows its slot at once. */
async function refreshEmptyPlaces(categoryId: string): Promise<void> {
  await db().execute(sql`
    update ${links} set label = ${slots.label}, expected_category_id = ${slots.expectedCategoryId}, quantity = ${slots.quantity}
    from ${slots}
    where ${slots.id} = ${links.slotId} and ${slots.categoryId} = ${categoryId} and not ${slots.removed} and ${links.itemId} is null`)
}
