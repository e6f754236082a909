import { randomBytes } from 'node:crypto'
import { eq } from 'drizzle-orm'
import type { ChangePassword } from '#shared/schemas/accounts'
import { SYSTEM, type Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { tokens, users } from '#server/platform/database/tables'
import { found, invalid, OperatorError } from '#server/platform/errors'
import { passwordMatches } from './passwords'
import { updateUser } from './save-users'
import { openSession, type NewSession } from './sessions'
import { withinSignInLimit } from './sign-in-limit'

/** Changes the password, ends all the user's sessions, and starts a new one. */
export async function changeOwnPassword(
  actor: Actor,
  { currentPassword, newPassword }: ChangePassword,
  address: string,
): Promise<NewSession> {
  const { id, email, passwordHash } = found(
    actor.id ? await db().select().from(users).where(eq(users.id, actor.id)) : [],
  )
  if (!(await withinSignInLimit(email, address, () => passwordMatches(currentPassword, passwordHash))))
    throw invalid('currentPassword', 'wrongPassword')
  await updateUser(actor, id, { password: newPassword })
  return openSession(id)
}

/** For whoever has the server's console: gives a user a new password, and lets them in again. */
export async function rescueUser(
  email: string,
  revokeTokens: boolean,
): Promise<{ password: string; tokensLeft: number }> {
  const [user] = await db().select().from(users).where(eq(users.email, email.trim().toLowerCase()))
  if (!user) {
    const admins = await db()
      .select({ email: users.email })
      .from(users)
      .where(eq(users.role, 'admin'))
      .limit(20)
    throw new OperatorError(
      `No user has the address ${email}. The administrators are: ${admins.map((admin) => admin.email).join(', ') || 'none yet'}.`,
    )
  }
  const password = randomBytes(12).toString('base64url')
  await updateUser(SYSTEM, user.id, { password, active: true, revokeTokens })
  return { password, tokensLeft: await db().$count(tokens, eq(tokens.userId, user.id)) }
}
