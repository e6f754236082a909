import { eq, sql } from 'drizzle-orm'
import { Webhook as Signer } from 'standardwebhooks'
import { LIMITS } from '#shared/limits'
import { db } from '#server/platform/database/client'
import { inSeconds } from '#server/platform/database/intervals'
import { readSecret } from '#server/platform/database/secrets'
import { NOW, webhookDeliveries, webhooks } from '#server/platform/database/tables'
import { postJson } from './post-json'
import { secretNameOf } from './webhooks'

type Claimed = {
  id: string
  webhookId: string
  body: string
  attempts: number
  url: string
  timeoutSeconds: number
}

const HOUR = 3600
/** The wait after each failed attempt. Ten attempts span a little over three days. */
const RETRY_SECONDS = [5, 300, HOUR / 2, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, 24 * HOUR]
const AT_ONCE_PER_WEBHOOK = 10
/** A claimed delivery comes up again after this, in case that its server dies while it sends. */
const CLAIM_SECONDS = 4 * LIMITS.webhookSeconds.max

/** Sends some of the deliveries that are due, and says whether there were any. */
export async function sendDueDeliveries(): Promise<boolean> {
  const claimed = await db().execute<Claimed>(sql`
    with due as materialized (
      select next.id, ${webhooks.url}, ${webhooks.timeoutSeconds} from ${webhooks}, lateral (
        select ${webhookDeliveries.id} from ${webhookDeliveries}
        where ${webhookDeliveries.webhookId} = ${webhooks.id} and ${webhookDeliveries.sendAt} <= now()
        order by ${webhookDeliveries.sendAt} limit ${AT_ONCE_PER_WEBHOOK} for update skip locked) next
      where ${webhooks.active}
    )
    update ${webhookDeliveries} set send_at = ${inSeconds(CLAIM_SECONDS)} from due where ${webhookDeliveries.id} = due.id
    returning due.id, webhook_id as "webhookId", body, attempts, url, timeout_seconds as "timeoutSeconds"`)
  await Promise.all(claimed.map(attempt))
  return claimed.length > 0
}

/** Each attempt is signed anew, since receivers refuse an old timestamp. */
async function attempt({ id, webhookId, body, attempts, url, timeoutSeconds }: Claimed): Promise<void> {
  const secret = await readSecret(secretNameOf(webhookId))
  // The webhook was deleted meanwhile.
  if (!secret) return
  const now = new Date()
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  }
  const outcome = await postJson(url, body, headers, timeoutSeconds)
  const isDelivered = Math.floor((outcome.responseStatus ?? 0) / 100) === 2
  const wait = isDelivered ? undefined : RETRY_SECONDS[attempts]
  await db()
    .update(webhookDeliveries)
    .set({
      ...outcome,
      attempts: attempts + 1,
      attemptedAt: NOW,
      deliveredAt: isDelivered ? NOW : undefined,
      sendAt: wait ? inSeconds(wait) : null,
    })
    .where(eq(webhookDeliveries.id, id))
}
