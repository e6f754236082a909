import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import getPort from 'get-port'
import postgres from 'postgres'
import { codeOf, OperatorError } from '../errors'
import { log, logFailure } from '../log'
import { Cluster, LOG_FILE } from './cluster'

const DATA = 'data'
const PASSWORD_FILE = 'password'
const WATCH_MS = 1000
/** PostgreSQL runs, but does not answer yet: it is starting, stopping, out of connections or slow. */
const BUSY = ['57P03', '53300', 'CONNECT_TIMEOUT']

export interface EmbeddedDatabase {
  url: string
  stop: () => Promise<void>
}

function folderIn(dataDir: string): string {
  return join(dataDir, 'postgres')
}

export function hasEmbeddedDatabase(dataDir: string): boolean {
  return existsSync(join(folderIn(dataDir), DATA))
}

/** Starts the database of a data folder, creating it if need be. The caller must have claimed the folder. */
export async function startEmbeddedDatabase(dataDir: string, programs?: string): Promise<EmbeddedDatabase> {
  const cluster = new Cluster(folderIn(dataDir), programs)
  if (!hasEmbeddedDatabase(dataDir)) await initialise(cluster)
  assertSameVersion(cluster)

  // A killed Millwright leaves its PostgreSQL running. This process holds the folder's lock now, so it takes that
  // database over.
  const url =
    (await runningDatabaseUrl(dataDir)) ?? (await launch(cluster, await getPort({ host: '127.0.0.1' })))
  const stopping = new AbortController()
  const watching = keepRunning(cluster, Number(new URL(url).port), stopping.signal)
  return {
    url,
    async stop() {
      stopping.abort()
      await watching
      if (await runningDatabaseUrl(dataDir))
        await cluster.run('pg_ctl', DATA, ['stop', '--wait', '--mode=fast'])
    },
  }
}

/** PostgreSQL opens only the data of its own major version. */
function assertSameVersion(cluster: Cluster): void {
  const written = readFileSync(join(cluster.folder, DATA, 'PG_VERSION'), 'utf8').trim()
  const present = cluster.majorVersion
  if (written === present) return
  throw new OperatorError(
    `The database in ${cluster.folder} was written by PostgreSQL ${written}, and the programs here are PostgreSQL ${present}. Nothing was changed.\n` +
      `To go on with it, install PostgreSQL ${written} and set MILLWRIGHT_POSTGRES_BIN to the folder of its programs, such as /usr/lib/postgresql/${written}/bin.\n` +
      `To move it to ${present}, run \`millwright backup\` with that setting or with the Millwright that wrote it, then \`millwright restore\` with a new MILLWRIGHT_DATA_DIR.`,
  )
}

/** Starts the database again, on the same port, if it dies under a running server. */
async function keepRunning(cluster: Cluster, port: number, signal: AbortSignal): Promise<void> {
  while (await sleep(WATCH_MS, true, { signal }).catch(() => false)) {
    const probe = connect(port, '127.0.0.1')
    const isGone = await once(probe, 'connect').then(
      () => false,
      (error: unknown) => codeOf(error) === 'ECONNREFUSED',
    )
    probe.destroy()
    // A service manager may stop both at once. The pause lets our own signal arrive first.
    if (!isGone || !(await sleep(WATCH_MS, true, { signal }).catch(() => false))) continue
    log('warn', 'The database stopped. Starting it again.')
    await launch(cluster, port).catch((error: unknown) =>
      logFailure('The database could not be started.', error),
    )
  }
}

/** Works in a draft folder, so that a first start that is cut short leaves no half-made database. */
async function initialise(cluster: Cluster): Promise<void> {
  const draft = `${DATA}.new`
  cluster.resetFolder(draft)
  cluster.writePrivately(PASSWORD_FILE, randomBytes(24).toString('hex'))
  await cluster.run('initdb', draft, [
    '--username=millwright',
    `--pwfile=../${PASSWORD_FILE}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
  ])
  renameSync(join(cluster.folder, draft), join(cluster.folder, DATA))
}

async function launch(cluster: Cluster, port: number): Promise<string> {
  // Nothing answers, so this file is stale. Left there, a reused process id would block the start.
  rmSync(join(cluster.folder, DATA, 'postmaster.pid'), { force: true })

  // Loopback TCP, because the path of a Unix socket is limited to about 100 characters.
  const options = `-p ${port} -h 127.0.0.1 -c unix_socket_directories= -c log_checkpoints=off -c shared_buffers=256MB -c work_mem=16MB -c random_page_cost=1.1 -c jit=off`
  await cluster.run('pg_ctl', DATA, [
    'start',
    '--wait',
    '--timeout=600',
    `--log=../${LOG_FILE}`,
    '-o',
    options,
  ])
  return urlOf(cluster.folder, port)
}

function urlOf(folder: string, port: number): string {
  return `postgres://millwright:${readFileSync(join(folder, PASSWORD_FILE), 'utf8')}@127.0.0.1:${port}/postgres`
}

/** The URL of the data folder's database, if it runs and accepts its own password. */
export async function runningDatabaseUrl(dataDir: string): Promise<string | undefined> {
  const pidFile = join(folderIn(dataDir), DATA, 'postmaster.pid')
  if (!existsSync(pidFile)) return undefined
  // PostgreSQL writes its port on the fourth line.
  const port = Number(readFileSync(pidFile, 'utf8').split('\n')[3])
  if (!port) return undefined

  const url = urlOf(folderIn(dataDir), port)
  const client = postgres(url, { max: 1, connect_timeout: 5 })
  try {
    await client`select 1`
    return url
  } catch (error) {
    if (!BUSY.includes(codeOf(error) ?? '')) return undefined
  } finally {
    await client.end({ timeout: 0 })
  }
  await sleep(200)
  return runningDatabaseUrl(dataDir)
}
