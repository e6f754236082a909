import { AsyncLocalStorage } from 'node:async_hooks'
import { TransactionRollbackError, type SQL } from 'drizzle-orm'
import { PgDialect, type PgDatabase } from 'drizzle-orm/pg-core'
import { drizzle, type PostgresJsQueryResultHKT } from 'drizzle-orm/postgres-js'
import pLimit from 'p-limit'
import postgres from 'postgres'
import { codeOf, OperatorError } from '../errors'

export type Database = PgDatabase<PostgresJsQueryResultHKT>

const DEADLOCK = '40P01'
const ATTEMPTS = 3
const POOL_SIZE = 12
const BACKGROUND_POOL_SIZE = 1
const TIMESTAMPTZ = 1184
const NAMING = { casing: 'snake_case' } as const

// A write that waits for a lock holds its connection. Some must stay free, so that reads go on.
const limitWriters = pLimit(POOL_SIZE - 4)

const openTransaction = new AsyncLocalStorage<Database>()
const usesBackgroundPool = new AsyncLocalStorage<true>()
let pool: ReturnType<typeof connect> | undefined
let backgroundPool: typeof pool

export const APPLICATION_NAME = 'millwright'
export const dialect = new PgDialect(NAMING)

/** Every connection is made here, so that `DATABASE_URL` has one meaning. */
export function clientOf(size: number, name: string = APPLICATION_NAME): postgres.Sql {
  return postgres(databaseUrl(), {
    max: size,
    connect_timeout: 10,
    max_lifetime: null,
    onnotice: () => undefined,
    // PgBouncer passes these on, and refuses any other. See `session-defaults.ts` for the rest.
    connection: { application_name: name, TimeZone: 'UTC', DateStyle: 'ISO' },
  })
}

/** Connections are in UTC, so the text needs only cutting, which is five times faster than a `Date`. */
function isoInstant(text: string): string {
  if (!text.endsWith('+00')) return new Date(text).toISOString()
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, '0').slice(0, 3)}Z`
}

function connect(client: postgres.Sql): Database & { $client: postgres.Sql } {
  const database = drizzle(client, NAMING)
  // Set last, since Drizzle puts its own parser there.
  database.$client.options.parsers[TIMESTAMPTZ] = isoInstant
  return database
}

function currentPool(): ReturnType<typeof connect> {
  return usesBackgroundPool.getStore()
    ? (backgroundPool ??= connect(clientOf(BACKGROUND_POOL_SIZE, 'background')))
    : (pool ??= connect(clientOf(POOL_SIZE)))
}

/** Runs `work` on a connection that no request uses, so that work which polls never makes a request wait for one. */
export function inBackground<T>(work: () => Promise<T>): Promise<T> {
  return usesBackgroundPool.run(true, work)
}

/** Runs `work` on a dedicated connection, for session locks or long work. Closing the connection releases its locks. */
export async function withConnection<T>(work: (connection: postgres.Sql) => Promise<T>): Promise<T> {
  const client = clientOf(1)
  try {
    return await work(client)
  } finally {
    await client.end({ timeout: 0 })
  }
}

/** The command sets this variable once the embedded database runs, after it has read the other settings. */
export function databaseUrl(): string {
  const url = process.env.DATABASE_URL
  if (!url) throw new OperatorError('No database is open. Start Millwright with `millwright serve`.')
  return url
}

const closers: (() => Promise<void>)[] = []

/** Registers a function that closes other connections, such as the job queue's, before the pool closes. */
export function beforeClosingDatabase(close: () => Promise<void>): void {
  closers.push(close)
}

export async function closeDatabase(): Promise<void> {
  for (const close of closers) await close()
  await Promise.all([pool, backgroundPool].map((open) => open?.$client.end({ timeout: 5 })))
  pool = backgroundPool = undefined
}

/** The transaction that the caller is running in, or else the pool. */
export function db(): Database {
  return openTransaction.getStore() ?? currentPool()
}

/** Outside a transaction, each connection plans this statement once. Drizzle has no such option for plain SQL. */
export function runPrepared(statement: SQL): Promise<object[]> {
  if (isInTransaction()) return db().execute(statement)
  const { sql: text, params } = dialect.sqlToQuery(statement)
  return currentPool().$client.unsafe(text, params as postgres.ParameterOrJSON<never>[], {
    prepare: true,
  })
}

export function isInTransaction(): boolean {
  return openTransaction.getStore() !== undefined
}

/** Runs `work` in a transaction, or in the one already open. It runs again if it loses a deadlock. */
export async function inTransaction<T>(work: () => Promise<T>): Promise<T> {
  if (isInTransaction()) return work()
  for (let attempt = 1; ; attempt++) {
    try {
      return await limitWriters(() =>
        db().transaction((transaction) => openTransaction.run(transaction, work)),
      )
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || attempt === ATTEMPTS) throw error
    }
  }
}

/** Runs `work` in a transaction of its own, and rolls it back whatever comes of it. */
export async function inDiscardedTransaction(work: () => Promise<unknown>): Promise<void> {
  try {
    await inTransaction(async () => {
      await work()
      throw new TransactionRollbackError()
    })
  } catch (error) {
    if (!(error instanceof TransactionRollbackError)) throw error
  }
}
