import { AsyncLocalStorage } from 'node:async_hooks'
import { sql, type SQL } from 'drizzle-orm'
import { NOW } from '#server/platform/database/tables'

// A write that waited in a device's queue is dated when it was done. Its history is dated when it arrived.

const queuedAt = new AsyncLocalStorage<string | undefined>()

export function withTimeDone<T>(moment: string | undefined, work: () => Promise<T>): Promise<T> {
  return queuedAt.run(moment, work)
}

/** When the request under way was done on its device, if it came through a queue. */
export function queuedMoment(): string | undefined {
  return queuedAt.getStore()
}

/** When the request under way was done: now, unless it came through a queue. */
export function timeDone(): SQL<string> {
  const moment = queuedMoment()
  return moment ? sql`${moment}::timestamptz` : sql`${NOW}`
}
