import { sql, type SQL } from 'drizzle-orm'
import { ITEM_KINDS, KINDS } from '#shared/kinds'
import type { EntityType } from '#shared/schemas/entities'

const categoryTypes = ITEM_KINDS.map(
  (kind) => `when '${kind}' then '${KINDS[kind].categoryEntityType}'`,
).join(' ')

/** The type, id and name of the record that a comment or a document hangs on. */
export function ownerColumns(tableName: 'comments' | 'documents'): {
  entityType: SQL<EntityType>
  entityId: SQL<string>
  entityName: SQL<string>
} {
  const table = sql.identifier(tableName)
  return {
    entityId: sql`${table}.owner_id`,
    entityType: sql`coalesce(
      (select kind from items where id = ${table}.item_id),
      (select case kind ${sql.raw(categoryTypes)} end from categories where id = ${table}.category_id),
      case when ${table}.task_id is null then 'site' else 'task' end
    )`,
    entityName: sql`coalesce(
      (select name from items where id = ${table}.item_id),
      (select name from categories where id = ${table}.category_id),
      (select name from sites where id = ${table}.site_id),
      (select title from tasks where id = ${table}.task_id)
    )`,
  }
}
