import type { FirstAdmin, Setup } from '#shared/schemas/accounts'
import { SYSTEM } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { secretNamed } from '#server/platform/database/secrets'
import { users } from '#server/platform/database/tables'
import { invalid, refusal } from '#server/platform/errors'
import { hashSecret } from './bearer-secrets'
import { createUser, recordAccountChange } from './save-users'

export async function needsSetup(): Promise<boolean> {
  return (await db().$count(users)) === 0
}

/** Proves that whoever creates the admin can read the server's console. It is useless once a user exists. */
export function setupCode(): Promise<string> {
  return secretNamed('setup-code')
}

export async function completeSetup({ code, ...admin }: Setup): Promise<void> {
  if (!(await needsSetup())) throw refusal('forbidden', 'setupDone')
  if (hashSecret(code) !== hashSecret(await setupCode())) throw invalid('code', 'wrongSetupCode')
  if (!(await createFirstAdmin(admin))) throw refusal('forbidden', 'setupDone')
}

/** Returns false if another request created the first user meanwhile. */
export function createFirstAdmin(admin: FirstAdmin): Promise<boolean> {
  return recordAccountChange(SYSTEM, 'user.create', async () => {
    if (!(await needsSetup())) return false
    await createUser(SYSTEM, { ...admin, role: 'admin' })
    return true
  })
}
