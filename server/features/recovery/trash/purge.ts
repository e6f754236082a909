import { and, eq, isNotNull, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import { SYSTEM, type Actor } from '#server/features/records/access/actor'
import { HIDDEN_OWNER, ownerIsVisible } from '#server/features/records/access/site-limits'
import { assertWroteWithinSites } from '#server/features/records/access/written-rows'
import { sweepFiles } from '#server/features/documents/files/sweep-files'
import { TRASHABLE_TABLES } from '#server/features/records/kinds/record-tables'
import { recordChange } from '#server/features/records/history/record-change'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { changeEntries, events, trash } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { trashNeeds } from './needs'

/** Removes a record from the trash for good, with what belongs to it and the bytes that nothing else names. */
export async function purgeFromTrash(actor: Actor, id: string): Promise<void> {
  await recordChange(actor, 'trash.purge', async () => {
    found(
      await db()
        .select()
        .from(trash)
        .where(and(eq(trash.id, id), ownerIsVisible(actor, trash.ownerId)))
        .for('update'),
    )
    const dependents = await db().execute<{
      id: string
      name: string
      belongs: boolean
      visible: boolean
    }>(sql`
      with recursive needs as ${trashNeeds()}, dependents (id, belongs) as (
        select ${id}::uuid, true
        union select entry_id, needs.belongs from needs join dependents on dependents.id = needed_id and dependents.belongs
      )
      select id, ${trash.name}, bool_or(belongs) as belongs, ${ownerIsVisible(actor, trash.ownerId)} as visible
      from dependents join ${trash} using (id) group by id, ${trash.name}, ${trash.ownerId}`)

    // An entry that another one refers to is not purged, since that one could then not be fully restored.
    const names = dependents
      .filter(({ belongs }) => !belongs)
      .map(({ name, visible }) => (visible ? name : '…'))
    if (names.length > 0) throw refusal('conflict', 'purgeFirst', { names: names.slice(0, 10).join(', ') })
    await deleteEntries(
      actor,
      dependents.map((entry) => entry.id),
    )
  })
  await sweepFiles().catch((error: unknown) => logFailure('The file sweep failed.', error))
}

/**
 * An entry is always older than the entries that it needs, so purging the expired ones never breaks a remaining one.
 */
export async function purgeExpired(): Promise<void> {
  const isExpired = sql`${trash.deletedAt} < ${daysAgo(LIMITS.trashDays)}`
  if ((await db().$count(trash, isExpired)) === 0) return
  await recordChange(SYSTEM, 'trash.purge', async () => {
    const expired = await db().select({ id: trash.id }).from(trash).where(isExpired).for('update')
    await deleteEntries(
      SYSTEM,
      expired.map(({ id }) => id),
    )
  })
}

/** Deleting these cascades to the rows that belong to them, such as values and revisions. */
async function deleteEntries(actor: Actor, ids: string[]): Promise<void> {
  // History stays, but nothing tells any longer which site it was on: only users of every site see it.
  const hiddenOwners = sql.join(
    TRASHABLE_TABLES.flatMap(({ site = [], sql: table, column }) =>
      site.map((source) => {
        const isOnSite = isNotNull(column(typeof source === 'string' ? source : source.of))
        return sql`select id from ${table} where ${anyOf(column('trashId'), ids)} and ${isOnSite}`
      }),
    ),
    sql` union all `,
  )
  for (const table of [changeEntries, events])
    await db()
      .update(table)
      .set({ ownerId: HIDDEN_OWNER })
      .where(sql`${table.ownerId} = any(array(${hiddenOwners}))`)
  for (const table of TRASHABLE_TABLES.toReversed())
    await db()
      .delete(table.sql)
      .where(anyOf(table.column('trashId'), ids))
  await assertWroteWithinSites(actor)
  await db()
    .update(changeEntries)
    .set({ ownerId: HIDDEN_OWNER })
    .where(eq(changeEntries.changeId, sql`current_change()`))
  await db().delete(trash).where(anyOf(trash.id, ids))
}
