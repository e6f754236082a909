import { and, eq, isNull } from 'drizzle-orm'
import { ITEM_KINDS } from '#shared/kinds'
import type { DocumentOwner } from '#shared/schemas/documents'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { findOwner, type Owner } from '#server/features/records/access/find-owner'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { comments } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'

const OWNER_TYPES = [...ITEM_KINDS, 'site', 'category', 'task', 'comment'] as const

export interface DocumentPlace extends Owner {
  commentId: string | null
}

export function ownersNamed(input: DocumentOwner): { type: (typeof OWNER_TYPES)[number]; id: string }[] {
  return OWNER_TYPES.flatMap((type) => {
    const id = input[`${type}Id`]
    return id ? { type, id } : []
  })
}

/**
 * Finds the record that a request attaches its document to. Managers can attach to any record, and viewers to tasks
 * and their own comments.
 */
export async function findPlace(actor: Actor, input: DocumentOwner): Promise<DocumentPlace> {
  if (!input.commentId && !input.taskId) assertRole(actor, 'manager')
  const [owner, ...others] = ownersNamed(input)
  if (!owner || others.length > 0) {
    throw invalid('', 'exactlyOne', { choices: OWNER_TYPES.map((type) => `${type}Id`).join(', ') })
  }
  if (owner.type !== 'comment') return { ...(await findOwner(actor, owner.type, owner.id)), commentId: null }

  const { itemId, siteId, categoryId, taskId, authorId } = found(
    await db()
      .select()
      .from(comments)
      .where(
        and(eq(comments.id, owner.id), isNull(comments.trashId), ownerIsVisible(actor, comments.ownerId)),
      )
      .for('share'),
  )
  if (authorId !== actor.id) assertRole(actor, 'manager')
  return { itemId, siteId, categoryId, taskId, commentId: owner.id }
}
