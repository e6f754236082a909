import { once } from 'node:events'
import { buffer } from 'node:stream/consumers'
import { Worker } from 'node:worker_threads'
import type { IsolatedRequest, Outcome } from './run-isolated'

/** Thrown by a task that meets a limit of its own, such as a count of pixels. */
export class OverLimit extends Error {}

// On a thread of its own, so that it acts while the task blocks the main one.
const WATCHDOG = `
  const { seconds, mebibytes } = process.getBuiltinModule('node:worker_threads').workerData
  const deadline = Date.now() + seconds * 1000
  setInterval(() => {
    if (Date.now() > deadline || process.memoryUsage.rss() > mebibytes * 2 ** 20) process.kill(process.pid, 'SIGKILL')
  }, 25)`

type Tasks = Record<string, () => Promise<(bytes: Buffer, input: never) => Promise<unknown>>>

/** The other side of `runIsolated`: runs the one task that is asked for, answers, and exits. */
export async function serveTask(tasks: Tasks): Promise<void> {
  const [{ name, limits, input }] = (await once(process, 'message')) as [IsolatedRequest]
  process.on('disconnect', () => process.exit())
  new Worker(WATCHDOG, { eval: true, workerData: limits }).unref()

  const [task, bytes] = await Promise.all([tasks[name]?.(), buffer(process.stdin)])
  if (!task) throw new Error(`There is no task named ${name}`)
  // `runIsolated` checked the type of the input.
  const outcome = await task(bytes, input as never).then(
    (value): Outcome<unknown> => ({ ok: true, value }),
    (error: unknown): Outcome<unknown> => ({
      ok: false,
      reason: error instanceof OverLimit ? 'limit' : 'fault',
    }),
  )
  process.send?.(outcome, () => process.exit())
}
