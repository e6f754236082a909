import { and, isNull, sql, type SQL } from 'drizzle-orm'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { takeLock } from '#server/platform/database/locks'
import { categories, fieldCategories, fields, items } from '#server/platform/database/tables'
import { conflict } from '#server/platform/errors'

/**
 * Call it after writing fields. It refuses two fields of the same name that can apply to the same record. `pathOf`
 * gives the input that the error points to, and `fieldIds` limits the check to the fields just changed.
 */
export async function assertNoNameClash(
  pathOf: (fieldId: string) => string,
  fieldIds?: string[],
): Promise<void> {
  const [clash] = await db().execute<{ id: string; name: string }>(sql`
    with active as (
      select ${fields.id}, ${fields.kind}, ${fields.name}, ${fields.scope}, ${fields.machineId}, ${fields.createdAt}, case ${fields.scope}
        when 'machine' then array(select ${items.categoryId} from ${items} where ${items.id} = ${fields.machineId})
        else array(
          select ${fieldCategories.categoryId} from ${fieldCategories} join ${categories} on ${categories.id} = ${fieldCategories.categoryId}
          where ${fieldCategories.fieldId} = ${fields.id} and ${categories.trashId} is null
        )
      end as category_ids
      from ${fields} where ${fields.trashId} is null and ${fields.archivedAt} is null
    )
    select one.id, one.name from active one
    join active other on other.id <> one.id and other.kind = one.kind and fold(other.name) = fold(one.name)
    where ${fieldIds ? anyOf(sql`one.id`, fieldIds) : sql`true`} and case
      when one.scope = 'machine' and other.scope = 'machine' then one.machine_id = other.machine_id
      else 'all' in (one.scope, other.scope) or one.category_ids && other.category_ids
    end
    order by one.created_at desc limit 1`)
  if (clash) throw conflict(pathOf(clash.id), 'fieldNameClash', { name: clash.name })
}

/** As `assertNoNameClash`, for the own fields of machines that changed category or came back. `machineIds` is a subquery. */
export async function assertOwnFieldsFit(machineIds: SQL, path: string): Promise<void> {
  const own = await db()
    .select({ id: fields.id })
    .from(fields)
    .where(and(sql`${fields.machineId} in ${machineIds}`, isNull(fields.trashId)))
  if (own.length === 0) return
  // A running import may be adding a field of the same name, and neither transaction would see the other's.
  await takeLock('bulkWork', 'shared')
  await assertNoNameClash(
    () => path,
    own.map(({ id }) => id),
  )
}
