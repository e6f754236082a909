import { and, eq, isNull, type SQL } from 'drizzle-orm'
import { ITEM_KINDS, KINDS } from '#shared/kinds'
import type { EntityType } from '#shared/schemas/entities'
import { db } from '#server/platform/database/client'
import { categories, links, sites, suppliers } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import type { Actor } from './actor'
import { findItem, findLink, findTask, liveCategories, lockRow, visibleSites } from './find-records'
import { currentId } from './former-ids'

/** The record that a comment or a document is attached to, as the columns of their tables. */
export type Owner = Record<
  'itemId' | 'siteId' | 'categoryId' | 'taskId' | 'supplierId' | 'linkId',
  string | null
>

export type OwnerType = EntityType | 'category'

export const NO_OWNER: Owner = {
  itemId: null,
  siteId: null,
  categoryId: null,
  taskId: null,
  supplierId: null,
  linkId: null,
}

/** Finds an owner, and keeps it out of the trash until the transaction ends. */
export async function findOwner(actor: Actor, type: OwnerType, id: string): Promise<Owner> {
  const kind = ITEM_KINDS.find((candidate) => candidate === type)
  if (kind) return { ...NO_OWNER, itemId: (await findItem(actor, kind, currentId(id), 'key share')).id }

  if (type === 'task') return { ...NO_OWNER, taskId: (await findTask(actor, id, 'key share')).id }

  if (type === 'link') {
    // The machine comes first, as in every change of its tree.
    await findItem(actor, 'machine', (await findLink(actor, id)).machineId, 'key share')
    await lockRow(links, id, 'share')
    return { ...NO_OWNER, itemId: (await findLink(actor, id)).machineId, linkId: id }
  }

  if (type === 'supplier') {
    const isLive = and(eq(suppliers.id, currentId(id)), isNull(suppliers.trashId))
    return {
      ...NO_OWNER,
      supplierId: found(await db().select().from(suppliers).where(isLive).for('share')).id,
    }
  }

  if (type === 'site') {
    const condition: SQL | undefined = and(eq(sites.id, id), visibleSites(actor))
    found(await db().select().from(sites).where(condition).for('key share'))
    return { ...NO_OWNER, siteId: id }
  }

  await lockRow(categories, id, 'key share')
  const matches = await liveCategories([id])
  found(matches.filter((category) => type === 'category' || type === KINDS[category.kind].categoryEntityType))
  return { ...NO_OWNER, categoryId: id }
}
