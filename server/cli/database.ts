import { fileURLToPath } from 'node:url'
import { closeDatabase, openDatabase } from '#server/platform/database/client'
import { migrateDatabase } from '#server/platform/database/migrate'
import { claimDataFolder } from '#server/platform/embedded/data-folder'
import {
  hasEmbeddedDatabase,
  runningDatabaseUrl,
  startEmbeddedDatabase,
} from '#server/platform/embedded/embedded-database'
import { codeOf, OperatorError, rootCause } from '#server/platform/errors'
import { settings } from '#server/platform/settings'

/** This module is bundled into a folder two levels below the package's root. */
export const PACKAGE_ROOT = new URL('../../', import.meta.url)

/** Long enough for a server that is being restarted to let go of the folder. */
const PATIENCE_MS = 3000

export interface OpenDatabase extends AsyncDisposable {
  url: string
}

/**
 * Opens the database and migrates it. A server needs the data folder to itself;
 * another command can join the database of a server that is running.
 */
export async function prepareDatabase(sharing: 'alone' | 'join'): Promise<OpenDatabase> {
  const { databaseUrl } = settings()
  const { url, stop } = databaseUrl ? { url: databaseUrl, stop: undefined } : await embeddedDatabase(sharing)
  try {
    await migrateDatabase(url, fileURLToPath(new URL('drizzle', PACKAGE_ROOT)))
  } catch (error) {
    await stop?.()
    const cause = rootCause(error)
    const reason = (cause instanceof Error && cause.message) || codeOf(error)
    throw new OperatorError(`The database at ${new URL(url).host} cannot be used: ${reason}`)
  }
  openDatabase(url)
  return {
    url,
    async [Symbol.asyncDispose]() {
      await closeDatabase()
      await stop?.()
    },
  }
}

async function embeddedDatabase(
  sharing: 'alone' | 'join',
): Promise<{ url: string; stop?: () => Promise<void> }> {
  const { dataDir } = settings()
  if (await claimDataFolder(dataDir, sharing === 'alone' ? PATIENCE_MS : 0)) {
    console.log(hasEmbeddedDatabase(dataDir) ? 'Starting the database.' : 'Creating the database.')
    return startEmbeddedDatabase(dataDir)
  }
  const url = sharing === 'join' && (await runningDatabaseUrl(dataDir))
  if (url) return { url }
  throw new OperatorError(
    `Another Millwright is using the data folder ${dataDir}. Stop it, or set MILLWRIGHT_DATA_DIR to another folder.`,
  )
}
