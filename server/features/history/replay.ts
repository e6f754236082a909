import { AsyncLocalStorage } from 'node:async_hooks'
import { hash } from 'node:crypto'
import { eq, sql } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { replays } from '#server/platform/database/tables'

// A client that lost the answer to a write sends it again under the same key, and gets that answer
// in place of a second write. The answer is stored in the write's own transaction.

const currentKey = new AsyncLocalStorage<string>()

export function withReplayKey<T>(parts: string[] | undefined, request: () => Promise<T>): Promise<T> {
  return parts ? currentKey.run(hash('sha256', JSON.stringify(parts)), request) : request()
}

export async function atMostOnce<T>(work: () => Promise<T>): Promise<T> {
  const key = currentKey.getStore()
  if (!key) return work()

  // If the first request is still under way, this waits for its end.
  const claimed = await db().insert(replays).values({ key }).onConflictDoNothing().returning()
  if (claimed.length === 0) {
    const [first] = await db().select().from(replays).where(eq(replays.key, key))
    return JSON.parse(first?.result ?? 'null')
  }
  const result = await work()
  await db()
    .update(replays)
    .set({ result: JSON.stringify(result ?? null) })
    .where(eq(replays.key, key))
  return result
}

export async function forgetOldReplays(): Promise<void> {
  await db()
    .delete(replays)
    .where(sql`created_at < now() - interval '1 day'`)
}
