import { sql } from 'drizzle-orm'
import { fromDrizzle, PgBoss } from 'pg-boss'
import { beforeClosingDatabase, databaseUrl, db } from './database/client'
import { logFailure } from './log'

/** Work for the background. Of several servers on one database, one runs each job. */
export interface Job<Data = never> {
  name: string
  /** When it runs by itself, in the server's time zone. */
  cron?: string
  run: (data: Data) => Promise<unknown>
}

const QUEUE_OPTIONS = {
  retryLimit: 5,
  retryDelay: 5,
  retryBackoff: true,
  expireInSeconds: 6 * 60 * 60,
  heartbeatSeconds: 60,
}

let started: Promise<PgBoss> | undefined
const knownQueues = new Set<string>()

function boss(): Promise<PgBoss> {
  started ??= new PgBoss({ connectionString: databaseUrl(), max: 2 })
    .on('error', (error) => logFailure('The job queue failed.', error))
    .start()
    .catch((error: unknown) => {
      started = undefined
      throw error
    })
  return started
}

async function queueOf({ name }: Job): Promise<PgBoss> {
  const queue = await boss()
  if (!knownQueues.has(name)) await queue.createQueue(name, QUEUE_OPTIONS)
  knownQueues.add(name)
  return queue
}

/** Called in a transaction, the job exists if and only if that commits. */
export async function enqueue<Data extends object>(job: Job<Data>, data: Data): Promise<void> {
  await (await queueOf(job)).send(job.name, data, { db: fromDrizzle(db(), sql) })
}

/** Makes this process take jobs of a kind, one at a time. */
export async function workOn<Data>(job: Job<Data>): Promise<void> {
  const queue = await queueOf(job)
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions()
  if (job.cron) await queue.schedule(job.name, job.cron, {}, { tz: timeZone, missed: 'once' })
  else await queue.unschedule(job.name)

  await queue.work<Data>(job.name, { pollingIntervalSeconds: job.cron ? 3 : 1 }, async (batch) => {
    try {
      for (const { data } of batch) await job.run(data)
    } catch (error) {
      logFailure(`The job ${job.name} failed.`, error)
      throw error
    }
  })
}

beforeClosingDatabase(async () => {
  await (await started?.catch(() => undefined))?.stop({ timeout: 5000 })
  started = undefined
})
