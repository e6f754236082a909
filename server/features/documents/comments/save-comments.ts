import { and, eq } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { CreateComment, RecordComment, UpdateComment } from '#shared/schemas/comments'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { findOwner } from '#server/features/records/access/find-owner'
import type { ReceivedFile } from '#server/features/documents/files/receive-file'
import { attachFile } from '#server/features/documents/files/save-documents'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { comments, documents, NOW } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { readComment, visibleComments } from './read-comments'

export function createComment(
  actor: Actor,
  input: CreateComment,
  files: ReceivedFile[],
): Promise<RecordComment> {
  return recordChange(actor, 'comment.create', async () => {
    const owner = await findOwner(actor, input.entityType, input.entityId)
    const { id } = found(
      await db()
        .insert(comments)
        .values({ ...owner, content: input.content, authorId: actor.id, createdAt: timeDone() })
        .returning(),
    )
    for (const file of files) await attachFile(actor, { ...owner, commentId: id }, file)
    return readComment(actor, id)
  })
}

/** The author or a manager can resolve and reopen a comment. Only the author can edit its text. */
export function updateComment(
  actor: Actor,
  id: string,
  { content, status, version }: UpdateComment,
): Promise<RecordComment> {
  return recordChange(actor, 'comment.update', async () => {
    const comment = await lockForAuthorOrManager(actor, id)
    assertFresh(comment, version)
    if (content && content !== comment.content && comment.authorId !== actor.id)
      throw refusal('forbidden', 'forbidden')

    const resolution =
      status === 'open'
        ? { resolvedAt: null, resolvedBy: null }
        : status === 'resolved' && !comment.resolvedAt && { resolvedAt: NOW, resolvedBy: actor.id }
    await db()
      .update(comments)
      .set({ ...resolution, content, updatedAt: NOW })
      .where(eq(comments.id, id))
    return readComment(actor, id)
  })
}

export function deleteComment(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'comment.delete', async () => {
    const { content, ownerId } = await lockForAuthorOrManager(actor, id)
    const name = content.slice(0, LIMITS.nameLength).toWellFormed()
    await moveToTrash(actor, { id, type: 'comment', name, ownerId }, [
      [comments, eq(comments.id, id)],
      [documents, eq(documents.commentId, id)],
    ])
  })
}

async function lockForAuthorOrManager(actor: Actor, id: string): Promise<typeof comments.$inferSelect> {
  const comment = found(
    await db()
      .select()
      .from(comments)
      .where(and(eq(comments.id, id), visibleComments(actor)))
      .for('update'),
  )
  if (comment.authorId !== actor.id) assertRole(actor, 'manager')
  return comment
}
