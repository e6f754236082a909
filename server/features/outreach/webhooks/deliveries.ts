import { and, desc, eq, isNull, lt, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Page, PageQuery } from '#shared/schemas/common'
import type { StoredEvent } from '#shared/schemas/events'
import type { Delivery } from '#shared/schemas/webhooks'
import type { Actor } from '#server/features/records/access/actor'
import { insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { paginate } from '#server/platform/database/lists'
import { NOW, webhookDeliveries, webhooks } from '#server/platform/database/tables'
import { readWebhook } from './webhooks'

const {
  id,
  webhookId,
  eventType,
  createdAt,
  attempts,
  attemptedAt,
  sendAt,
  deliveredAt,
  responseStatus,
  error,
} = webhookDeliveries

const status = sql<
  Delivery['status']
>`case when ${deliveredAt} is not null then 'delivered' when ${sendAt} is null then 'failed' else 'waiting' end`

/** Adds a delivery of each event for each webhook that asks for it, and that was there when it happened. */
export async function queueDeliveries(events: StoredEvent[]): Promise<void> {
  const active = await db().select().from(webhooks).where(eq(webhooks.active, true)).for('key share')
  const rows = events.flatMap(({ type, createdAt: timestamp, ...data }) =>
    active
      .filter((webhook) => webhook.eventTypes.includes(type) && webhook.createdAt <= timestamp)
      .map((webhook) => ({
        webhookId: webhook.id,
        eventType: type,
        body: JSON.stringify({ type, timestamp, data }),
        sendAt: timestamp,
      })),
  )
  await insertMany(webhookDeliveries, rows)
}

export async function listDeliveries(
  actor: Actor,
  ofWebhook: string,
  query: PageQuery,
): Promise<Page<Delivery>> {
  await readWebhook(actor, ofWebhook)
  const where = eq(webhookId, ofWebhook)
  const columns = {
    id,
    eventType,
    status,
    createdAt,
    attempts,
    attemptedAt,
    nextAttemptAt: sendAt,
    responseStatus,
    error,
  }
  return paginate(
    query,
    db().select(columns).from(webhookDeliveries).where(where).orderBy(desc(createdAt), desc(id)),
    { from: webhookDeliveries, where },
  )
}

/** Tries now all that is not delivered, also what was given up. */
export async function retryDeliveries(actor: Actor, ofWebhook: string): Promise<void> {
  await readWebhook(actor, ofWebhook)
  await db()
    .update(webhookDeliveries)
    .set({ sendAt: NOW })
    .where(and(eq(webhookId, ofWebhook), isNull(deliveredAt)))
}

export async function forgetOldDeliveries(): Promise<void> {
  await db()
    .delete(webhookDeliveries)
    .where(lt(createdAt, daysAgo(LIMITS.deliveryDays)))
}
