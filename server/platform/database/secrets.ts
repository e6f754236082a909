import { randomBytes } from 'node:crypto'
import { eq } from 'drizzle-orm'
import { db } from './client'
import { secrets } from './tables'

const randomValue = async (): Promise<string> => randomBytes(24).toString('base64url')

/** A value, random by default, that is made on first use and kept in the database, where every server finds it. */
export async function secretNamed(name: string, make: () => Promise<string> = randomValue): Promise<string> {
  const existing = await readSecret(name)
  if (existing) return existing

  await db()
    .insert(secrets)
    .values({ name, value: await make() })
    .onConflictDoNothing()
  return secretNamed(name, make)
}

export async function readSecret(name: string): Promise<string | undefined> {
  const [row] = await db().select().from(secrets).where(eq(secrets.name, name))
  return row?.value
}

/** Keeps a value that was given, or with null forgets it. */
export async function storeSecret(name: string, value: string | null): Promise<void> {
  if (value === null) await db().delete(secrets).where(eq(secrets.name, name))
  else
    await db()
      .insert(secrets)
      .values({ name, value })
      .onConflictDoUpdate({ target: secrets.name, set: { value } })
}
