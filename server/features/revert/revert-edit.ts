import { and, eq, sql } from 'drizzle-orm'
import { isRevertible } from '#shared/schemas/history'
import { inTreeOrder } from '#shared/tree/tree'
import type { Actor } from '#server/features/access/actor'
import { ownerIsVisible } from '#server/features/access/site-limits'
import { recordReshaping } from '#server/features/history/record-change'
import { assertLocationsNest } from '#server/features/locations/save-locations'
import { assertWithinLimits, tidyTree } from '#server/features/machines/arrange-links'
import { db } from '#server/platform/database/client'
import { changeEntries, changes } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { revertRows } from './revert-rows'

/** Puts back what one edit changed, and leaves later edits of other things. It is refused if they overlap. */
export function revertEdit(actor: Actor, changeId: string): Promise<void> {
  return recordReshaping(actor, 'history.revert', async () => {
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
    for (const site of await ownersOf('locations')) await assertLocationsNest(site.id)
    for (const { id } of await ownersOf('links')) {
      const tree = await tidyTree(id)
      // The old parent may since have been moved under this link.
      if (inTreeOrder(tree).length < tree.length) throw refusal('conflict', 'linkCycle')
      assertWithinLimits(tree)
    }
  })
}
