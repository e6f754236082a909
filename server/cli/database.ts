import { closeDatabase } from '#server/platform/database/client'
import { migrateDatabase } from '#server/platform/database/migrate'
import { ensureSessionDefaults } from '#server/platform/database/session-defaults'
import { claimDataFolder } from '#server/platform/embedded/data-folder'
import {
  hasEmbeddedDatabase,
  runningDatabaseUrl,
  startEmbeddedDatabase,
} from '#server/platform/embedded/embedded-database'
import { AppError, OperatorError, reasonOf } from '#server/platform/errors'
import { settings } from '#server/platform/settings'

/** Long enough for a server that is being restarted to release the data folder. */
const PATIENCE_MS = 3000

/** `alone` needs exclusive use of the data folder. The other two can use the database of a running server. */
type Access = 'alone' | 'join' | 'existing'

/** Connects to the database, and starts the embedded one if need be. It applies no migration. */
export function reachDatabase(access: Access): Promise<AsyncDisposable> {
  return openDatabase(access, ensureSessionDefaults)
}

/** As `reachDatabase`, then applies the missing migrations, after a backup of the existing data. */
export function prepareDatabase(access: Access): Promise<AsyncDisposable> {
  return openDatabase(access, async () => {
    await ensureSessionDefaults()
    await migrateDatabase(backUpBeforeUpgrade)
  })
}

async function backUpBeforeUpgrade(): Promise<void> {
  console.log('Backing up before the upgrade.')
  const { backUpToFolder } = await import('#server/features/operations/backup/backup-files')
  const { path } = await backUpToFolder('upgrade').catch((error: unknown) => {
    throw new OperatorError(
      `The backup into ${settings().backupDir} failed, so nothing was upgraded: ${reasonOf(error)}`,
    )
  })
  console.log(`The backup is ${path}`)
}

async function openDatabase(access: Access, setUp: () => Promise<void>): Promise<AsyncDisposable> {
  const { databaseUrl } = settings()
  const { url, stop } = databaseUrl ? { url: databaseUrl, stop: undefined } : await embeddedDatabase(access)
  process.env.DATABASE_URL = url
  async function close(): Promise<void> {
    await closeDatabase()
    await stop?.()
  }
  try {
    await setUp()
    return { [Symbol.asyncDispose]: close }
  } catch (error) {
    await close()
    if (error instanceof OperatorError || error instanceof AppError) throw error
    throw new OperatorError(`The database at ${new URL(url).host} cannot be used: ${reasonOf(error)}`)
  }
}

async function embeddedDatabase(access: Access): Promise<{ url: string; stop?: () => Promise<void> }> {
  const { dataDir, postgresPrograms } = settings()
  if (access === 'existing' && !hasEmbeddedDatabase(dataDir)) {
    throw new OperatorError(
      `There is no Millwright in ${dataDir}. Set MILLWRIGHT_DATA_DIR or DATABASE_URL as for the server.`,
    )
  }
  if (await claimDataFolder(dataDir, access === 'alone' ? PATIENCE_MS : 0)) {
    console.log(hasEmbeddedDatabase(dataDir) ? 'Starting the database.' : 'Creating the database.')
    return startEmbeddedDatabase(dataDir, postgresPrograms)
  }
  const url = access !== 'alone' && (await runningDatabaseUrl(dataDir))
  if (url) return { url }
  throw new OperatorError(
    `Another Millwright is using the data folder ${dataDir}. Stop it, or set MILLWRIGHT_DATA_DIR to another folder.`,
  )
}
