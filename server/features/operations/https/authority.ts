import { z } from 'zod'
import { secretNamed, storeSecret } from '#server/platform/database/secrets'
import type { KeyAndCertificate } from './https-state'
import { namesForAuthority } from './server-names'

/** In the database, every server finds the same authority, and a backup carries it to another host. */
const SECRET = 'https-authority'

const authoritySchema = z.object({ key: z.string(), cert: z.string(), names: z.array(z.string()) })
export type Authority = z.infer<typeof authoritySchema>

/** The library is large, and most plants never need it. */
const signing = (): Promise<typeof import('./sign-certificates')> => import('./sign-certificates')

async function newAuthority(): Promise<string> {
  const names = namesForAuthority()
  return JSON.stringify({ ...(await (await signing()).createAuthority(names)), names })
}

/** The plant's authority, made on first use. */
export async function readAuthority(): Promise<Authority> {
  return authoritySchema.parse(JSON.parse(await secretNamed(SECRET, newAuthority)))
}

/** Every device must then trust the new one, so this never happens unasked. */
export async function replaceAuthority(): Promise<Authority> {
  await storeSecret(SECRET, await newAuthority())
  return readAuthority()
}

export async function certify(authority: Authority, names: string[]): Promise<KeyAndCertificate> {
  return (await signing()).issueCertificate(authority, names)
}
