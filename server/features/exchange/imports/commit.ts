import { sql } from 'drizzle-orm'
import { retry } from 'es-toolkit'
import type { Import } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { recordBulkChange } from '#server/features/records/history/record-change'
import { codeOf, UNIQUE_VIOLATION } from '#server/platform/errors'
import { assertOpen } from './dry-run'
import { isWork } from './plan-import'
import { assertCommittable } from './plan/sheet-plan'
import type { ImportRecord } from './read-imports'
import { preparePlans } from './recent-plan'
import { reportOf } from './report'
import { runInBackground, type Reporting } from './run-in-background'
import { rememberMapping } from './understand/remembered-mappings'
import { writeWork } from './work/write-work'
import { lockedPlan } from './write/lock-plan'
import { writePlan } from './write/write-plan'

export function commitImport(actor: Actor, id: string, skipProblems: boolean): Promise<Import> {
  return runInBackground(actor, id, {
    assertApplies: assertOpen,
    statuses: { running: 'committing', refused: 'ready', failed: 'failed' },
    failure: 'importInterrupted',
    run: (record, reporting) => commit(actor, record, skipProblems, reporting),
  })
}

async function commit(
  actor: Actor,
  record: ImportRecord,
  skipProblems: boolean,
  { setProgress, finish }: Reporting,
): Promise<void> {
  const nextPlan = await preparePlans(actor, record)
  setProgress(0.1)
  const event = { type: 'import.committed', recordId: record.id, ownerId: null } as const
  const write = (): Promise<void> =>
    recordBulkChange(actor, 'import.commit', event, async () => {
      const plan = await lockedPlan(nextPlan)
      assertCommittable(plan, skipProblems)
      setProgress(0.2)
      const onProgress = (fraction: number): void => setProgress(0.2 + 0.8 * fraction)
      await (isWork(plan) ? writeWork(actor, plan, onProgress) : writePlan(actor, plan, onProgress))
      await rememberMapping(plan.columns, plan.kind, plan.options)
      await finish({
        status: 'committed',
        report: reportOf(plan, actor.language),
        changeId: sql`current_change()`,
      })
    })
  // Someone may create a supplier, a site or a shelf just before the import does. The import is then planned again,
  // and uses that record.
  await retry(write, { retries: 2, shouldRetry: (error) => codeOf(error) === UNIQUE_VIOLATION })
}
