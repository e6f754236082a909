import { randomBytes } from 'node:crypto'
import { eq } from 'drizzle-orm'
import { found } from '../errors'
import { db } from './client'
import { secrets } from './tables'

/** A random value made on first use and kept in the database, where every server finds it. */
export async function secretNamed(name: string): Promise<string> {
  const read = (): Promise<{ value: string }[]> => db().select().from(secrets).where(eq(secrets.name, name))
  const [existing] = await read()
  if (existing) return existing.value

  await db()
    .insert(secrets)
    .values({ name, value: randomBytes(24).toString('base64url') })
    .onConflictDoNothing()
  return found(await read()).value
}
