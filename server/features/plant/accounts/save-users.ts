import { and, eq, ne, sql } from 'drizzle-orm'
import type { CreateUser, UpdateUser, User } from '#shared/schemas/accounts'
import { assertAllSites, SYSTEM, type Actor } from '#server/features/records/access/actor'
import { assertSites } from '#server/features/records/access/find-records'
import { assertFresh, recordChange, type Action } from '#server/features/records/history/record-change'
import { insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { takeLock } from '#server/platform/database/locks'
import {
  calendarFeeds,
  NOW,
  passwordLinks,
  sessions,
  tokens,
  users,
  userSites,
} from '#server/platform/database/tables'
import { conflict, found } from '#server/platform/errors'
import { hashPassword } from './passwords'
import { readUser } from './read-users'
import { liftSignInLimit } from './sign-in-limit'

/**
 * Changes to accounts run one at a time, since two that are each valid could together remove the last administrator.
 */
export function recordAccountChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return recordChange(actor, action, async () => {
    await takeLock('accounts', 'alone')
    return work()
  })
}

export async function createUser(actor: Actor, { password, siteIds, ...details }: CreateUser): Promise<User> {
  assertAllSites(actor)
  const passwordHash = password ? await hashPassword(password) : null
  return recordAccountChange(actor, 'user.create', async () => {
    await assertEmailIsFree(details.email)
    const { id } = found(
      await db()
        .insert(users)
        .values({ ...details, passwordHash })
        .returning(),
    )
    await limitToSites(id, siteIds ?? [])
    return readUser(id)
  })
}

export async function updateUser(actor: Actor, id: string, input: UpdateUser): Promise<User> {
  const { password, siteIds, version, revokeTokens, unlinkOpenId, ...details } = input
  // An admin of some sites could otherwise give any account, their own included, all of them.
  if (id !== actor.id || siteIds !== undefined) assertAllSites(actor)
  const credentials = password ? { passwordHash: await hashPassword(password), passwordChangedAt: NOW } : {}

  return recordAccountChange(actor, 'user.update', async () => {
    const before = await readUser(id)
    assertFresh(before, version)
    if (details.email) await assertEmailIsFree(details.email, id)
    await db()
      .update(users)
      .set({
        ...details,
        ...credentials,
        ...(unlinkOpenId && { openIdIssuer: null, openIdSubject: null }),
        updatedAt: NOW,
      })
      .where(eq(users.id, id))
    if (siteIds !== undefined) await limitToSites(id, siteIds ?? [])
    if (password || details.active === false) await db().delete(sessions).where(eq(sessions.userId, id))
    if (password || details.active === false || (details.email ?? before.email) !== before.email)
      await db().delete(passwordLinks).where(eq(passwordLinks.userId, id))
    if (revokeTokens || details.active === false)
      for (const table of [tokens, calendarFeeds]) await db().delete(table).where(eq(table.userId, id))
    if (password) await liftSignInLimit((await readUser(id)).email)

    const admins = await db().$count(
      users,
      and(
        eq(users.role, 'admin'),
        eq(users.active, true),
        sql`${users.id} not in (select ${userSites.userId} from ${userSites})`,
      ),
    )
    if (admins === 0)
      throw conflict(
        details.role && details.role !== 'admin' ? 'role' : siteIds?.length ? 'siteIds' : 'active',
        'lastAdmin',
      )
    return readUser(id)
  })
}

export async function deactivateUser(actor: Actor, id: string): Promise<void> {
  await updateUser(actor, id, { active: false })
}

async function assertEmailIsFree(email: string, ownerId?: string): Promise<void> {
  const others = await db().$count(
    users,
    and(eq(users.email, email), ownerId ? ne(users.id, ownerId) : undefined),
  )
  if (others > 0) throw conflict('email', 'emailTaken')
}

async function limitToSites(userId: string, siteIds: string[]): Promise<void> {
  const current = (await readUser(userId)).siteIds
  const wanted = [...new Set(siteIds)].sort()
  if (wanted.join() === current.join()) return

  await assertSites(SYSTEM, 'siteIds', wanted)
  await db().delete(userSites).where(eq(userSites.userId, userId))
  await insertMany(
    userSites,
    wanted.map((siteId) => ({ userId, siteId })),
  )
}
