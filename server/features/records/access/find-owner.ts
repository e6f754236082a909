import { and, eq, type SQL } from 'drizzle-orm'
import { ITEM_KINDS, KINDS } from '#shared/kinds'
import type { EntityType } from '#shared/schemas/entities'
import { db } from '#server/platform/database/client'
import { categories, sites } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import type { Actor } from './actor'
import { findItem, findTask, liveCategories, lockRow, visibleSites } from './find-records'

/** The record that a comment or a document is attached to, as the columns of their tables. */
export interface Owner {
  itemId: string | null
  siteId: string | null
  categoryId: string | null
  taskId: string | null
}

export type OwnerType = EntityType | 'category'

const NONE: Owner = { itemId: null, siteId: null, categoryId: null, taskId: null }

/** Finds an owner, and keeps it out of the trash until the transaction ends. */
export async function findOwner(actor: Actor, type: OwnerType, id: string): Promise<Owner> {
  const kind = ITEM_KINDS.find((candidate) => candidate === type)
  if (kind) {
    await findItem(actor, kind, id, 'key share')
    return { ...NONE, itemId: id }
  }

  if (type === 'task') return { ...NONE, taskId: (await findTask(actor, id, 'key share')).id }

  if (type === 'site') {
    const condition: SQL | undefined = and(eq(sites.id, id), visibleSites(actor))
    found(await db().select().from(sites).where(condition).for('key share'))
    return { ...NONE, siteId: id }
  }

  await lockRow(categories, id, 'key share')
  const matches = await liveCategories([id])
  found(matches.filter((category) => type === 'category' || type === KINDS[category.kind].categoryEntityType))
  return { ...NONE, categoryId: id }
}
