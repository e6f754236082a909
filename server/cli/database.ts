import { closeDatabase } from '#server/platform/database/client'
import { migrateDatabase } from '#server/platform/database/migrate'
import { claimDataFolder } from '#server/platform/embedded/data-folder'
import {
  hasEmbeddedDatabase,
  runningDatabaseUrl,
  startEmbeddedDatabase,
} from '#server/platform/embedded/embedded-database'
import { codeOf, OperatorError, rootCause } from '#server/platform/errors'
import { stopJobs } from '#server/platform/jobs'
import { packagePath } from '#server/platform/package-root'
import { settings } from '#server/platform/settings'

/** Long enough for a server that is being restarted to let go of the folder. */
const PATIENCE_MS = 3000

/**
 * Opens the database and migrates it. A server needs the data folder to itself;
 * another command can join the database of a server that is running.
 */
export async function prepareDatabase(sharing: 'alone' | 'join'): Promise<AsyncDisposable> {
  const { databaseUrl } = settings()
  const { url, stop } = databaseUrl ? { url: databaseUrl, stop: undefined } : await embeddedDatabase(sharing)
  try {
    await migrateDatabase(url, packagePath('drizzle'))
  } catch (error) {
    await stop?.()
    const cause = rootCause(error)
    const reason = (cause instanceof Error && cause.message) || codeOf(error)
    throw new OperatorError(`The database at ${new URL(url).host} cannot be used: ${reason}`)
  }
  process.env.DATABASE_URL = url
  return {
    async [Symbol.asyncDispose]() {
      await stopJobs()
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
