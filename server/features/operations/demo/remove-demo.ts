import { and, isNull, sql, type SQL } from 'drizzle-orm'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { recordDefinitionChange } from '#server/features/records/history/record-change'
import { forgetPurgedPlans } from '#server/features/maintenance/scheduling/advance-plans'
import { IS_UNTOUCHED, withdrawTask } from '#server/features/maintenance/scheduling/trash-task'
import { revertRows, type Reverted } from '#server/features/recovery/revert/revert-rows'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import { changeEntries, meterReadings, plans, tasks } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { findDemoLoad } from './find-demo'

/** Removes the demo plant for good. What users added or edited stays, with the records that it needs. */
export function removeDemoPlant(actor: Actor): Promise<Reverted> {
  assertAllSites(actor)
  return recordDefinitionChange(actor, 'demo.unload', async () => {
    const load = await findDemoLoad()
    if (!load) throw refusal('conflict', 'demoNotLoaded')
    await withdrawLaterTasks(load.id)
    // Readings have no history. Those of the demo are the ones that no user entered.
    await db()
      .delete(meterReadings)
      .where(
        and(
          sql`${meterReadings.meterId} in ${loadedIds(load.id, 'meters')}`,
          isNull(meterReadings.createdBy),
        ),
      )
    const reverted = await revertRows(actor, load.id, 'records', undefined, [
      'slots',
      'replacements',
      'requests',
      'comments',
    ])
    await forgetPurgedPlans()
    return reverted
  })
}

function loadedIds(changeId: string, table: string): SQL {
  return sql`(select ${changeEntries.rowId} from ${changeEntries} where ${changeEntries.changeId} = ${changeId} and ${changeEntries.tableName} = ${table})`
}

/** The tasks that the demo's plans have made since the load, and that nobody has touched. */
async function withdrawLaterTasks(changeId: string): Promise<void> {
  // The lock keeps the plans from making more meanwhile.
  await lockRows(plans, sql`${plans.id} in ${loadedIds(changeId, 'plans')}`, 'update')
  const untouched = await db()
    .select({ id: tasks.id })
    .from(tasks)
    .where(
      sql`${tasks.planId} in ${loadedIds(changeId, 'plans')} and ${tasks.id} not in ${loadedIds(changeId, 'tasks')}
        and ${tasks.trashId} is null and ${IS_UNTOUCHED}`,
    )
    .for('update')
  for (const { id } of untouched) await withdrawTask(id)
}
