import { hash, randomBytes } from 'node:crypto'

export function newSecret(): string {
  return randomBytes(32).toString('base64url')
}

/** Only this is stored, so a copy of the database signs nobody in. A random secret needs no slow hash. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret)
}
