import { eq, lt, sql } from 'drizzle-orm'
import type { SignIn, User } from '#shared/schemas/accounts'
import { db } from '#server/platform/database/client'
import { NOW, sessions, users } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { hashSecret, newSecret } from './bearer-secrets'
import { passwordMatches } from './passwords'
import { findActiveUser, readUser } from './read-users'

export const SESSION_SECONDS = 30 * 24 * 60 * 60

export interface NewSession {
  user: User
  secret: string
}

export async function signIn({ email, password }: SignIn): Promise<NewSession> {
  const [account] = await db().select().from(users).where(eq(users.email, email))
  const matches = await passwordMatches(password, account?.passwordHash)
  if (!matches || !account?.active) throw refusal('unauthenticated', 'wrongCredentials')

  const secret = newSecret()
  await db().delete(sessions).where(lt(sessions.expiresAt, NOW))
  await db()
    .insert(sessions)
    .values({
      secretHash: hashSecret(secret),
      userId: account.id,
      expiresAt: sql`now() + make_interval(secs => ${SESSION_SECONDS})`,
    })
  return { user: await readUser(account.id), secret }
}

export async function signOut(secret: string): Promise<void> {
  await db()
    .delete(sessions)
    .where(eq(sessions.secretHash, hashSecret(secret)))
}

export function userOfSession(secret: string): Promise<User | undefined> {
  return findActiveUser(
    sql`${users.id} = (select user_id from sessions where secret_hash = ${hashSecret(secret)} and expires_at > now())`,
  )
}
