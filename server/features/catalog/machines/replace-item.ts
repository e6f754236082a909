import { and, eq } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { Link, ReplaceItem, Replacement } from '#shared/schemas/machines'
import type { Actor } from '#server/features/records/access/actor'
import {
  findLink,
  liveCategories,
  lockCatalogItem,
  lockMachineOfLink,
  type CatalogItem,
  type LinkRow,
} from '#server/features/records/access/find-records'
import { carryValuesOver } from '#server/features/catalog/fields/carry-values'
import { linkHolder, mergedFieldsOf } from '#server/features/catalog/fields/merged-fields'
import { saveValues, writeValues } from '#server/features/catalog/fields/save-values'
import { assertFresh, recordItemChange } from '#server/features/records/history/record-change'
import { layOutSkeleton } from '#server/features/catalog/skeletons/lay-out'
import { timeDone } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { links, replacements, users } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { chooseItem } from './choose-item'
import { readLink } from './read-structure'

/** Puts an item on a link: it fills an empty place, or replaces what was fitted and keeps a record of that. */
export function replaceItem(
  actor: Actor,
  id: string,
  input: ReplaceItem & { taskId?: string },
): Promise<Link> {
  return recordItemChange(actor, 'link.replace', async () => {
    const link = await lockMachineOfLink(actor, id)
    assertFresh(link, input.version)
    const item = await chooseItem(actor, input)
    await assertFits(link, item, input.newItem ? 'newItem.categoryId' : 'itemId')
    const previous = link.itemId ? await lockCatalogItem(link.itemId) : undefined
    if (previous) await retire(actor, link, previous, input)
    // The link keeps its unit: a quantity of 500 mm stays 500 mm when the new item is counted in metres.
    const unit = link.unit ?? (previous?.unit === item.unit ? null : previous?.unit)

    // The link keeps its own name, which describes its place. Its reference and price described the old item, and are
    // dropped.
    const dropped =
      link.itemId && link.itemId !== item.id ? { referenceOverride: null, priceOverride: null } : {}
    await db()
      .update(links)
      .set({ ...dropped, unit, itemId: item.id })
      .where(eq(links.id, id))
    await carryValuesOver([linkHolder(id, item)])
    await saveValues(linkHolder(id, item), input.values ?? {}, link.itemId ? 'existing' : 'new')
    await layOutSkeleton(link.machineId, id, item.categoryId)
    return readLink(actor, id)
  })
}

async function assertFits(link: LinkRow, item: CatalogItem, path: string): Promise<void> {
  if (item.kind !== link.kind) throw invalid(path, 'replacementKind')
  if (!link.expectedCategoryId || link.expectedCategoryId === item.categoryId) return
  const [expected] = await liveCategories([link.expectedCategoryId])
  if (expected) throw invalid(path, 'wrongSlotCategory', { name: expected.name })
}

async function retire(
  actor: Actor,
  link: LinkRow,
  previous: CatalogItem,
  { keepValues, note, taskId }: ReplaceItem & { taskId?: string },
): Promise<void> {
  const holder = linkHolder(link.id, previous)
  const previousValues = (await mergedFieldsOf(holder)).filter(
    ({ value, setAside }) => (value ?? setAside) !== null,
  )
  await db()
    .insert(replacements)
    .values({
      linkId: link.id,
      previousItemId: previous.id,
      previousName: previous.name,
      previousReference: link.referenceOverride ?? previous.reference,
      previousValues,
      note,
      taskId,
      replacedBy: actor.id,
      replacedAt: timeDone(),
    })
  if (!keepValues) return
  const dropped = previousValues.filter(({ id }) => !keepValues.includes(id))
  await writeValues(
    'link',
    dropped.map((field) => ({ holderId: link.id, field, value: null })),
    [],
  )
}

export async function listReplacements(
  actor: Actor,
  linkId: string,
  query: ListQuery,
): Promise<Page<Replacement>> {
  await findLink(actor, linkId)
  const { id, previousItemId, previousName, previousReference, previousValues, note, replacedAt } =
    replacements
  const condition = and(
    eq(replacements.linkId, linkId),
    matchesColumns([previousName, previousReference, note], query.q),
  )
  return paginate(
    query,
    db()
      .select({
        id,
        previousItemId,
        previousName,
        previousReference,
        previousValues,
        note,
        replacedAt,
        replacedByName: users.name,
      })
      .from(replacements)
      .leftJoin(users, eq(users.id, replacements.replacedBy))
      .where(condition)
      .orderBy(...ordering(query.sort ?? '-replacedAt', { name: previousName, replacedAt }, id)),
    { from: replacements, where: condition },
  )
}
