import { and, eq, inArray, or, sql, type SQL } from 'drizzle-orm'
import { isRevertible } from '#shared/records/kinds'
import { inTreeOrder } from '#shared/tree/tree'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { assertOwnFieldsFit } from '#server/features/catalog/fields/name-clashes'
import { recordItemChange } from '#server/features/records/history/record-change'
import { assertLocationsNest } from '#server/features/plant/locations/save-locations'
import { assertWithinLimits, tidyTree } from '#server/features/catalog/machines/arrange-links'
import { assertCanWorkAt } from '#server/features/maintenance/tasks/task-place'
import { db } from '#server/platform/database/client'
import { changeEntries, changes, tasks } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { revertRows } from './revert-rows'

/**
 * Puts back what one edit changed, and keeps later edits of other columns. It is refused if a later edit changed the
 * same ones.
 */
export function revertEdit(actor: Actor, changeId: string): Promise<void> {
  return recordItemChange(actor, 'history.revert', async () => {
    const entries = and(eq(changeEntries.changeId, changeId), ownerIsVisible(actor, changeEntries.ownerId))
    const { action } = found(
      await db()
        .select()
        .from(changes)
        .where(and(eq(changes.id, changeId), sql`exists (select from ${changeEntries} where ${entries})`)),
    )
    if (!isRevertible(action)) throw refusal('conflict', 'notRevertible')

    const { kept, totalKept } = await revertRows(actor, changeId, 'columns')
    if (totalKept > 0)
      throw refusal('conflict', 'changedSince', {
        names: kept
          .slice(0, 10)
          .map(({ name }) => name)
          .join(', '),
      })

    const ownersOf = (table: string): Promise<{ id: string }[]> =>
      db()
        .selectDistinct({ id: changeEntries.ownerId })
        .from(changeEntries)
        .where(and(entries, eq(changeEntries.tableName, table)))
    await assertAssigneesCanWork(entries)
    if (action === 'machine.update')
      await assertOwnFieldsFit(
        sql`(select ${changeEntries.rowId} from ${changeEntries} where ${entries})`,
        'categoryId',
      )
    for (const site of await ownersOf('locations')) await assertLocationsNest(site.id)
    for (const { id } of await ownersOf('links')) {
      const tree = await tidyTree(id)
      // The old parent may since have been moved under this link.
      if (inTreeOrder(tree).length < tree.length) throw refusal('conflict', 'linkCycle')
      assertWithinLimits(tree)
    }
  })
}

/** A revert may give a task back its assignee or its place only if a direct edit could do the same. */
async function assertAssigneesCanWork(entries: SQL | undefined): Promise<void> {
  const differs = (key: string): SQL => sql`before ->> ${key}::text is distinct from after ->> ${key}::text`
  const reassigned = db()
    .select({ id: changeEntries.rowId })
    .from(changeEntries)
    .where(and(entries, or(...['assignee_id', 'machine_id', 'site_id'].map(differs))))
  for (const task of await db().select().from(tasks).where(inArray(tasks.id, reassigned)))
    if (task.assigneeId) await assertCanWorkAt(task.assigneeId, task)
}
