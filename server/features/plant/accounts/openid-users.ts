import { and, eq } from 'drizzle-orm'
import { firstAdminSchema } from '#shared/schemas/accounts'
import { SYSTEM } from '#server/features/records/access/actor'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { users } from '#server/platform/database/tables'
import type { Settings } from '#server/platform/settings'
import { newSecret } from './bearer-secrets'
import { createUser } from './save-users'

type Claims = Record<string, unknown> & { iss: string; sub: string }

/** A reason is for the log, and says what an administrator can do. */
type Outcome = { userId: string } | { reason: string }

/**
 * An e-mail address finds a user only the first time. From then on the provider's own id does, since an address
 * can be given to someone else, and at some providers people choose their own.
 */
export async function userOfClaims(
  claims: Claims,
  { emailClaim, trustsEmail, newUserRole }: NonNullable<Settings['oidc']>,
): Promise<Outcome> {
  const identity = { openIdIssuer: claims.iss, openIdSubject: claims.sub }
  const [bound] = await db()
    .select()
    .from(users)
    .where(and(eq(users.openIdIssuer, claims.iss), eq(users.openIdSubject, claims.sub)))
  if (bound) return bound.active ? { userId: bound.id } : { reason: `${bound.email} is deactivated.` }

  const person = firstAdminSchema
    .omit({ password: true })
    .safeParse({ email: claims[emailClaim], name: claims.name || claims[emailClaim] })
  if (!person.success) {
    const sent = Object.keys(claims).join(', ')
    return {
      reason: `The claim "${emailClaim}" holds no e-mail address. MILLWRIGHT_OIDC_EMAIL_CLAIM can name another of: ${sent}.`,
    }
  }
  const { email } = person.data
  if (emailClaim === 'email' && String(claims.email_verified) === 'false' && !trustsEmail)
    return {
      reason: `The provider has not verified ${email}. If nobody can choose their own address there, set MILLWRIGHT_OIDC_TRUST_EMAIL=true.`,
    }

  if ((await db().$count(users, eq(users.email, email))) === 0) {
    // A user created by OpenID before any admin exists would disable the set-up link.
    if ((await db().$count(users)) === 0) return { reason: 'Millwright has no administrator yet.' }
    if (!newUserRole)
      return { reason: `No user has the address ${email}, and MILLWRIGHT_OIDC_NEW_USER_ROLE is not set.` }
    await createUser(SYSTEM, { ...person.data, role: newUserRole, password: newSecret() })
  }
  return recordChange(SYSTEM, 'user.update', async (): Promise<Outcome> => {
    const [user] = await db().select().from(users).where(eq(users.email, email)).for('no key update')
    if (!user?.active) return { reason: `${email} is deactivated.` }
    if (user.openIdIssuer === claims.iss && user.openIdSubject !== claims.sub)
      return {
        reason: `${email} signs in as another account of this provider. An administrator can unlink it under Users.`,
      }
    await db().update(users).set(identity).where(eq(users.id, user.id))
    return { userId: user.id }
  })
}
