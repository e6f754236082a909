import { AsyncLocalStorage } from 'node:async_hooks'
import { sql } from 'drizzle-orm'
import type { PgDatabase } from 'drizzle-orm/pg-core'
import { drizzle, type PostgresJsQueryResultHKT } from 'drizzle-orm/postgres-js'
import pLimit from 'p-limit'
import postgres from 'postgres'
import { codeOf, OperatorError } from '../errors'

export type Database = PgDatabase<PostgresJsQueryResultHKT>

const DEADLOCK = '40P01'
const ATTEMPTS = 3
const POOL_SIZE = 12

// Writes that wait for a long import hold their connection. Some must stay free, so that reads go on.
const takeWriteTurn = pLimit(POOL_SIZE - 4)

const openTransaction = new AsyncLocalStorage<Database>()
let pool: ReturnType<typeof connect> | undefined

export function connect(url: string, size: number = POOL_SIZE): Database & { $client: postgres.Sql } {
  const client = postgres(url, { max: size, connect_timeout: 10, onnotice: () => undefined })
  return drizzle(client, { casing: 'snake_case' })
}

/** The command sets this variable once the embedded database runs, after it has read the other settings. */
export function databaseUrl(): string {
  const url = process.env.DATABASE_URL
  if (!url) throw new OperatorError('No database is open. Start Millwright with `millwright serve`.')
  return url
}

export async function closeDatabase(): Promise<void> {
  await pool?.$client.end({ timeout: 5 })
  pool = undefined
}

/** The transaction that the caller is running in, or else the pool. */
export function db(): Database {
  return openTransaction.getStore() ?? (pool ??= connect(databaseUrl()))
}

export function isInTransaction(): boolean {
  return openTransaction.getStore() !== undefined
}

/** Runs `work` in a transaction, or in the one already open. It runs again if it loses a deadlock. */
export async function inTransaction<T>(work: () => Promise<T>): Promise<T> {
  if (isInTransaction()) return work()
  for (let attempt = 1; ; attempt++) {
    try {
      return await takeWriteTurn(() =>
        db().transaction((transaction) => openTransaction.run(transaction, work)),
      )
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || attempt === ATTEMPTS) throw error
    }
  }
}

export async function pingDatabase(): Promise<void> {
  await db().execute(sql`select 1`)
}
