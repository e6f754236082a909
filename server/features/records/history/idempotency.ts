import { AsyncLocalStorage } from 'node:async_hooks'
import { hash } from 'node:crypto'
import { and, desc, eq, isNotNull, lt, notInArray } from 'drizzle-orm'
import { isPlainObject } from 'es-toolkit'
import { db } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { idempotencyKeys } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'

// A client that lost the answer to a write sends it again under the same key, and gets that answer
// in place of a second write. The answer is stored in the write's own transaction.

export interface KeyedRequest {
  identity: [userId: string, method: string, path: string, key: string]
  /** Its body and files. The same key with other content is a mistake of the client, not a retry. */
  content: unknown
  /** The queue of a device, which sends one write at a time. */
  queueId?: string
}

const current = new AsyncLocalStorage<{ key: string; contentHash: string | null; queue: string | null }>()

/** Hashes a value so that the order of an object's keys makes no difference. */
function hashOf(value: unknown): string {
  const sorted = (_: string, member: unknown): unknown =>
    isPlainObject(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member
  return hash('sha256', JSON.stringify(value, sorted))
}

export function withIdempotencyKey<T>(
  request: KeyedRequest | undefined,
  answer: () => Promise<T>,
): Promise<T> {
  if (!request) return answer()
  const { identity, content, queueId } = request
  // A queued write may come again after an upgrade, which may read its body otherwise. Its key alone names it.
  const stored = queueId
    ? { contentHash: null, queue: hashOf([identity[0], queueId]) }
    : { contentHash: hashOf(content), queue: null }
  return current.run({ key: hashOf(identity), ...stored }, answer)
}

export async function atMostOnce<T>(work: () => Promise<T>): Promise<T> {
  const request = current.getStore()
  if (!request) return work()
  const { key, contentHash } = request

  // If the first request is still under way, this waits for its end.
  const claimed = await db().insert(idempotencyKeys).values(request).onConflictDoNothing().returning()
  if (claimed.length === 0) {
    const [first] = await db().select().from(idempotencyKeys).where(eq(idempotencyKeys.key, key))
    if (first?.contentHash && first.contentHash !== contentHash) throw refusal('conflict', 'keyReused')
    return JSON.parse(first?.result ?? 'null')
  }
  const result = await work()
  await db()
    .update(idempotencyKeys)
    .set({ result: JSON.stringify(result ?? null) })
    .where(eq(idempotencyKeys.key, key))
  return result
}

/**
 * Forgets answers after a day. A queue goes on only once it has an answer, so only its last write can come again. That one
 * is kept, however long its device stays away.
 */
export async function forgetOldIdempotencyKeys(): Promise<void> {
  const { key, queue, createdAt } = idempotencyKeys
  const lastOfEachQueue = db()
    .selectDistinctOn([queue], { key })
    .from(idempotencyKeys)
    .where(isNotNull(queue))
    .orderBy(queue, desc(createdAt))
  await db()
    .delete(idempotencyKeys)
    .where(and(lt(createdAt, daysAgo(1)), notInArray(key, lastOfEachQueue)))
}
