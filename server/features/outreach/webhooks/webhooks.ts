import { randomBytes } from 'node:crypto'
import { eq } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { CreateWebhook, NewWebhook, UpdateWebhook, Webhook } from '#shared/schemas/webhooks'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { storeSecret } from '#server/platform/database/secrets'
import { NOW, webhooks } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

// A webhook gets the events of every site, so an administrator who is limited to some has none.

export const secretNameOf = (webhookId: string): string => `webhook-${webhookId}`

export function listWebhooks(actor: Actor, query: ListQuery): Promise<Page<Webhook>> {
  assertAllSites(actor)
  const where = matchesColumns([webhooks.name], query.q)
  const order = ordering(
    query.sort ?? 'name',
    { name: webhooks.name, createdAt: webhooks.createdAt },
    webhooks.id,
  )
  return paginate(
    query,
    db()
      .select()
      .from(webhooks)
      .where(where)
      .orderBy(...order),
    { from: webhooks, where },
  )
}

export async function readWebhook(actor: Actor, id: string): Promise<Webhook> {
  assertAllSites(actor)
  return found(await db().select().from(webhooks).where(eq(webhooks.id, id)))
}

export function createWebhook(actor: Actor, input: CreateWebhook): Promise<NewWebhook> {
  assertAllSites(actor)
  return recordChange(actor, 'webhook.create', async () => {
    const webhook = found(
      await db()
        .insert(webhooks)
        .values({ active: true, timeoutSeconds: LIMITS.webhookSeconds.usual, ...input })
        .returning(),
    )
    const secret = `whsec_${randomBytes(32).toString('base64')}`
    await storeSecret(secretNameOf(webhook.id), secret)
    return { ...webhook, secret }
  })
}

export function updateWebhook(
  actor: Actor,
  id: string,
  { version, ...input }: UpdateWebhook,
): Promise<Webhook> {
  assertAllSites(actor)
  return recordChange(actor, 'webhook.update', async () => {
    assertFresh(
      found(await db().select().from(webhooks).where(eq(webhooks.id, id)).for('no key update')),
      version,
    )
    return found(
      await db()
        .update(webhooks)
        .set({ ...input, updatedAt: NOW })
        .where(eq(webhooks.id, id))
        .returning(),
    )
  })
}

/** Like a token, it does not go to the trash: its secret and its log go with it. */
export function deleteWebhook(actor: Actor, id: string): Promise<void> {
  assertAllSites(actor)
  return recordChange(actor, 'webhook.delete', async () => {
    found(await db().delete(webhooks).where(eq(webhooks.id, id)).returning())
    await storeSecret(secretNameOf(id), null)
  })
}
