import { Scrypt } from '@adonisjs/hash/drivers/scrypt'
import { MEBIBYTE } from '#shared/limits'

// One of OWASP's scrypt settings. Each hash records its own, so they can be raised later.
const scrypt = new Scrypt({ cost: 2 ** 15, blockSize: 8, parallelization: 3, maxMemory: 64 * MEBIBYTE })

export function hashPassword(password: string): Promise<string> {
  return scrypt.make(password.normalize('NFKC'))
}

/** Takes as long without a hash as with one, so that timing does not tell which addresses have an account. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  if (hash) return scrypt.verify(hash, password.normalize('NFKC'))
  await hashPassword(password)
  return false
}
