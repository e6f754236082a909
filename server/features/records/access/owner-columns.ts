import { sql, type SQL } from 'drizzle-orm'
import { ITEM_KINDS, KINDS } from '#shared/kinds'
import type { EntityType } from '#shared/schemas/entities'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { categories, comments, documents, items, sites, tasks } from '#server/platform/database/tables'

const categoryTypes = ITEM_KINDS.map(
  (kind) => `when '${kind}' then '${KINDS[kind].categoryEntityType}'`,
).join(' ')

/** The type, id and name of the record that a comment or a document hangs on. */
export function ownerColumns(tableName: 'comments' | 'documents'): {
  entityType: SQL<EntityType>
  entityId: SQL<string>
  entityName: SQL<string>
} {
  const table = { comments, documents }[tableName]
  return {
    entityId: sql`${table.ownerId}`,
    entityType: subquery(sql`coalesce(
      (select ${items.kind} from ${items} where ${items.id} = ${table.itemId}),
      (select case ${categories.kind} ${sql.raw(categoryTypes)} end from ${categories} where ${categories.id} = ${table.categoryId}),
      case when ${table.taskId} is null then 'site' else 'task' end
    )`),
    entityName: subquery(sql`coalesce(
      ${nameIn(items, table.itemId)},
      ${nameIn(categories, table.categoryId)},
      ${nameIn(sites, table.siteId)},
      (select ${tasks.title} from ${tasks} where ${tasks.id} = ${table.taskId})
    )`),
  }
}
