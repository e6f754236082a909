import { and, eq, gt, isNotNull, isNull, lt, sql, type SQL } from 'drizzle-orm'
import { joinURL } from 'ufo'
import { LIMITS } from '#shared/limits'
import type { Language } from '#shared/messages/problem'
import type { ChoosePassword, LinkHolder, PasswordLink } from '#shared/schemas/password-links'
import { findMailServer } from '#server/features/outreach/mail/mail-server'
import { hashSecret, newSecret } from '#server/features/plant/accounts/bearer-secrets'
import { readUser } from '#server/features/plant/accounts/read-users'
import { recordAccountChange, updateUser } from '#server/features/plant/accounts/save-users'
import { openSession, type NewSession } from '#server/features/plant/accounts/sessions'
import { actorOf, assertAllSites, type Actor } from '#server/features/records/access/actor'
import { db, inTransaction } from '#server/platform/database/client'
import { inSeconds } from '#server/platform/database/intervals'
import { NOW, passwordLinks, users } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'

/** Anyone can ask for a user's reset, so it must not be a way to flood their mailbox. */
const SECONDS_BETWEEN_REQUESTS = 15 * 60

export const holderColumns = {
  name: users.name,
  email: users.email,
  isInvitation: sql<boolean>`${users.passwordHash} is null`,
}

/** A new secret, as the path of its page and as the columns to store. After a #, it reaches no server's log. */
export function newLink(isInvitation: boolean): {
  path: string
  hours: number
  stored: { secretHash: string; expiresAt: SQL }
} {
  const secret = newSecret()
  const hours = LIMITS.passwordLinkHours[isInvitation ? 'invitation' : 'reset']
  return {
    path: `/choose-password#${secret}`,
    hours,
    stored: { secretHash: hashSecret(secret), expiresAt: inSeconds(hours * 3600) },
  }
}

/** Invites a user who has no password, or lets one who has choose another. Their earlier links stop working. */
export function createPasswordLink(
  actor: Actor,
  userId: string,
  wantsMail: boolean,
  appUrl: string,
): Promise<PasswordLink> {
  assertAllSites(actor)
  return recordAccountChange(actor, 'user.invite', async () => {
    const user = found(
      await db().update(users).set({ passwordLinkAt: NOW }).where(eq(users.id, userId)).returning(),
    )
    if (!user.active) throw refusal('conflict', 'userInactive')
    await db().delete(passwordLinks).where(eq(passwordLinks.userId, userId))

    const { language } = actor
    const { path, stored } = newLink(user.passwordHash === null)
    const { expiresAt } = found(
      await db()
        .insert(passwordLinks)
        .values({ userId, language, ...stored })
        .returning({ expiresAt: sql<string>`${passwordLinks.expiresAt}` }),
    )
    const mailed = wantsMail && (await findMailServer()) !== undefined
    if (mailed) await db().insert(passwordLinks).values({ userId, language, sendAt: NOW })
    return { url: joinURL(appUrl, path), expiresAt, mailed }
  })
}

/** It answers alike whether or not the address has an account. Someone with no password, as with OpenID, gets none. */
export async function requestPasswordLink(email: string, language: Language): Promise<void> {
  if (!(await findMailServer())) return
  await inTransaction(async () => {
    const [user] = await db()
      .select()
      .from(users)
      .where(and(eq(users.email, email), users.active, isNotNull(users.passwordHash)))
      .for('no key update')
    if (!user) return
    const isRecent = sql`(${passwordLinks.createdAt} > ${inSeconds(-SECONDS_BETWEEN_REQUESTS)} or ${passwordLinks.sendAt} is not null)`
    if ((await db().$count(passwordLinks, and(eq(passwordLinks.userId, user.id), isRecent))) === 0)
      await db().insert(passwordLinks).values({ userId: user.id, language, sendAt: NOW })
  })
}

async function findHolder(token: string): Promise<LinkHolder & { id: string }> {
  const [holder] = await db()
    .select({ id: users.id, ...holderColumns })
    .from(passwordLinks)
    .innerJoin(users, eq(users.id, passwordLinks.userId))
    .where(
      and(eq(passwordLinks.secretHash, hashSecret(token)), gt(passwordLinks.expiresAt, NOW), users.active),
    )
  if (!holder) throw refusal('not_found', 'passwordLinkSpent')
  return holder
}

/** Whose link it is. Looking does not use it up, so a mail scanner that opens it does no harm. */
export async function readLinkHolder(token: string): Promise<LinkHolder> {
  const { id: _, ...holder } = await findHolder(token)
  return holder
}

/** Sets the password, which ends the user's links and sessions, and signs them in. */
export async function choosePassword({ token, password }: ChoosePassword): Promise<NewSession> {
  const { id } = await findHolder(token)
  const actor = actorOf(await readUser(id))
  await recordAccountChange(actor, 'user.update', async () => {
    // Another request may have used the link while this one waited for the lock.
    await findHolder(token)
    await updateUser(actor, id, { password })
  })
  return openSession(id)
}

export async function forgetExpiredLinks(): Promise<void> {
  await db()
    .delete(passwordLinks)
    .where(
      and(
        isNull(passwordLinks.sendAt),
        lt(sql`coalesce(${passwordLinks.expiresAt}, ${passwordLinks.createdAt})`, NOW),
      ),
    )
}
