import { mapValues } from 'es-toolkit'
import { getRequestHeader, type H3Event } from 'h3'
import { z } from 'zod'
import { DAY_MS } from '#shared/durations'
import { LIMITS } from '#shared/limits'
import { QUEUE_HEADERS } from '#shared/offline/queue-headers'
import type { User } from '#shared/schemas/accounts'
import { id, moment, text } from '#shared/schemas/common'
import { invalid, refusal } from '#server/platform/errors'
import { parseInput } from './parse-input'

/** A device whose clock is this close to the server's is believed as it is. */
const CLOCK_TOLERANCE_MS = 5000

const headersSchema = z.object({
  queueId: text(LIMITS.nameLength).min(1),
  userId: id,
  queuedAt: moment,
  sentAt: moment,
})

export interface QueuedRequest {
  queueId: string
  /** When it was done, by the server's clock. */
  doneAt: string
}

/** Reads the headers of a write that comes from a device's queue. Call it before a long body is read. */
export function readQueuedRequest(event: H3Event, user: User | undefined): QueuedRequest | undefined {
  const given = mapValues(QUEUE_HEADERS, (name) => getRequestHeader(event, name))
  if (Object.values(given).every((value) => value === undefined)) return undefined
  const { queueId, userId, queuedAt, sentAt } = parseInput(headersSchema, given)
  // On a shared device, someone else may have signed in since.
  if (userId !== user?.id) throw refusal('unauthenticated', 'signInRequired')

  const now = Date.now()
  const clockError = Date.parse(sentAt) - now
  const doneAt = Date.parse(queuedAt) - (Math.abs(clockError) > CLOCK_TOLERANCE_MS ? clockError : 0)
  if (now - doneAt > LIMITS.queuedDays * DAY_MS)
    throw invalid('queuedAt', 'queuedTooLong', { limit: LIMITS.queuedDays })
  return { queueId, doneAt: new Date(Math.min(doneAt, now)).toISOString() }
}
