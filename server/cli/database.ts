import { closeDatabase } from '#server/platform/database/client'
import { migrateDatabase } from '#server/platform/database/migrate'
import { claimDataFolder } from '#server/platform/embedded/data-folder'
import {
  hasEmbeddedDatabase,
  runningDatabaseUrl,
  startEmbeddedDatabase,
} from '#server/platform/embedded/embedded-database'
import { AppError, codeOf, OperatorError, rootCause } from '#server/platform/errors'
import { settings } from '#server/platform/settings'

/** Long enough for a server that is being restarted to let go of the folder. */
const PATIENCE_MS = 3000

/** `alone` needs the data folder to itself. The others can join the database of a running server. */
type Access = 'alone' | 'join' | 'existing'

/** Makes the database reachable, as it is. */
export async function reachDatabase(access: Access): Promise<AsyncDisposable> {
  const { databaseUrl } = settings()
  const { url, stop } = databaseUrl ? { url: databaseUrl, stop: undefined } : await embeddedDatabase(access)
  process.env.DATABASE_URL = url
  return {
    async [Symbol.asyncDispose]() {
      await closeDatabase()
      await stop?.()
    },
  }
}

/** As `reachDatabase`, and brings it up to this version, after a backup of what it holds. */
export async function prepareDatabase(access: Access): Promise<AsyncDisposable> {
  const database = await reachDatabase(access)
  try {
    await migrateDatabase(async () => {
      console.log('Backing up before the upgrade.')
      const { backUpToFolder } = await import('#server/features/backup/backup-files')
      console.log(`The backup is ${(await backUpToFolder('upgrade')).path}`)
    })
    return database
  } catch (error) {
    await database[Symbol.asyncDispose]()
    if (error instanceof OperatorError || error instanceof AppError) throw error
    const cause = rootCause(error)
    throw new OperatorError(
      `The database at ${new URL(process.env.DATABASE_URL ?? '').host} cannot be used: ${(cause instanceof Error && cause.message) || codeOf(error)}`,
    )
  }
}

async function embeddedDatabase(access: Access): Promise<{ url: string; stop?: () => Promise<void> }> {
  const { dataDir } = settings()
  if (access === 'existing' && !hasEmbeddedDatabase(dataDir)) {
    throw new OperatorError(
      `There is no Millwright in ${dataDir}. Set MILLWRIGHT_DATA_DIR or DATABASE_URL as for the server.`,
    )
  }
  if (await claimDataFolder(dataDir, access === 'alone' ? PATIENCE_MS : 0)) {
    console.log(hasEmbeddedDatabase(dataDir) ? 'Starting the database.' : 'Creating the database.')
    return startEmbeddedDatabase(dataDir)
  }
  const url = access !== 'alone' && (await runningDatabaseUrl(dataDir))
  if (url) return { url }
  throw new OperatorError(
    `Another Millwright is using the data folder ${dataDir}. Stop it, or set MILLWRIGHT_DATA_DIR to another folder.`,
  )
}
