import { closeSync, mkdirSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { tryLock } from 'fs-native-extensions'
import { codeOf, OperatorError } from '../errors'

const RETRY_MS = 100

/**
 * Claims the data folder until this process ends, waiting a moment for one that is shutting down.
 * The kernel holds the lock, so even `kill -9` leaves no stale one. False when another process has it.
 */
export async function claimDataFolder(dataDir: string, patienceMs: number): Promise<boolean> {
  const file = openLockFile(dataDir)
  for (let waited = 0; !tryLock(file); waited += RETRY_MS) {
    if (waited >= patienceMs) {
      closeSync(file)
      return false
    }
    await sleep(RETRY_MS)
  }
  return true
}

function openLockFile(dataDir: string): number {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 })
    return openSync(join(dataDir, 'millwright.lock'), 'a+', 0o600)
  } catch (error) {
    throw new OperatorError(
      `The data folder ${dataDir} cannot be written to (${codeOf(error)}). Set MILLWRIGHT_DATA_DIR to another.`,
    )
  }
}
