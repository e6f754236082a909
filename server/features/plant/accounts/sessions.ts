import { eq, lt, sql } from 'drizzle-orm'
import type { SignIn, User } from '#shared/schemas/accounts'
import { db } from '#server/platform/database/client'
import { inSeconds } from '#server/platform/database/intervals'
import { NOW, sessions, users } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { hashSecret, newSecret } from './bearer-secrets'
import { passwordMatches } from './passwords'
import { findActiveUser, readUser } from './read-users'
import { withinSignInLimit } from './sign-in-limit'

export const SESSION_SECONDS = 30 * 24 * 60 * 60

export interface NewSession {
  user: User
  secret: string
}

export async function signIn({ email, password }: SignIn, address: string): Promise<NewSession> {
  const [account] = await db().select().from(users).where(eq(users.email, email))
  const matches = await withinSignInLimit(email, address, () =>
    passwordMatches(password, account?.passwordHash),
  )
  if (!matches || !account?.active) throw refusal('unauthenticated', 'wrongCredentials')
  return openSession(account.id)
}

export async function openSession(userId: string): Promise<NewSession> {
  const secret = newSecret()
  await db().delete(sessions).where(lt(sessions.expiresAt, NOW))
  await db()
    .insert(sessions)
    .values({
      secretHash: hashSecret(secret),
      userId,
      expiresAt: inSeconds(SESSION_SECONDS),
    })
  return { user: await readUser(userId), secret }
}

export async function signOut(secret: string): Promise<void> {
  await db()
    .delete(sessions)
    .where(eq(sessions.secretHash, hashSecret(secret)))
}

export function userOfSession(secret: string): Promise<User | undefined> {
  return findActiveUser(
    sql`${users.id} = (select ${sessions.userId} from ${sessions} where ${sessions.secretHash} = ${hashSecret(secret)} and ${sessions.expiresAt} > now())`,
  )
}
