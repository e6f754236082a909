import { and, gt, isNotNull, type SQL } from 'drizzle-orm'
import { pick, sum } from 'es-toolkit'
import type { MailSettings, SaveMailServer } from '#shared/schemas/mail'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { storeSecret } from '#server/platform/database/secrets'
import { mailServers, notices, NOW, passwordLinks } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'

export type MailServer = typeof mailServers.$inferSelect

export const PASSWORD_SECRET = 'smtp-password'
const ONLY_ROW = '00000000-0000-0000-0000-000000000002'
const OUTBOXES = [notices, passwordLinks]

const wasTried = ({ sendAt, attempts }: (typeof OUTBOXES)[number]): SQL | undefined =>
  and(isNotNull(sendAt), gt(attempts, 0))

export async function findMailServer(): Promise<MailServer | undefined> {
  const [server] = await db().select().from(mailServers)
  return server
}

export async function readMailSettings(actor: Actor): Promise<MailSettings> {
  assertAllSites(actor)
  const server = await findMailServer()
  return {
    server: server ? pick(server, ['version', 'host', 'port', 'security', 'username', 'sender']) : null,
    waiting: sum(await Promise.all(OUTBOXES.map((table) => db().$count(table, wasTried(table))))),
  }
}

/** What could not be sent with the old settings is tried again at once. */
export function saveMailServer(actor: Actor, input: SaveMailServer, appUrl: string): Promise<MailSettings> {
  assertAllSites(actor)
  const { version, password, username = null, ...details } = input
  return recordChange(actor, 'smtp.update', async () => {
    const [before] = await db().select().from(mailServers).for('update')
    if (before) assertFresh(before, version)
    // A stored password goes only where it was typed for. It could otherwise be read by naming another server.
    const isSameAccount =
      before?.host === details.host && before.port === details.port && before.username === username
    if (username && !password && !isSameAccount) throw invalid('password', 'required')
    if (password || !username) await storeSecret(PASSWORD_SECRET, (username && password) || null)

    const row = { ...details, username, appUrl, version: (before?.version ?? 0) + 1, updatedAt: NOW }
    await db()
      .insert(mailServers)
      .values({ id: ONLY_ROW, ...row })
      .onConflictDoUpdate({ target: mailServers.id, set: row })
    for (const table of OUTBOXES) await db().update(table).set({ sendAt: NOW }).where(wasTried(table))
    return readMailSettings(actor)
  })
}

/** What waited is not sent. Its notices stay in the inboxes. */
export function removeMailServer(actor: Actor): Promise<void> {
  assertAllSites(actor)
  return recordChange(actor, 'smtp.delete', async () => {
    await db().delete(mailServers)
    await storeSecret(PASSWORD_SECRET, null)
    for (const table of OUTBOXES)
      await db().update(table).set({ sendAt: null }).where(isNotNull(table.sendAt))
  })
}
