import { inArray, isNull, sql, type SQL } from 'drizzle-orm'
import { NOTICE_AUDIENCES, NOTICE_KINDS, type NoticeKind } from '#shared/notices'
import { roleAllows } from '#shared/roles'
import { visibleComments } from '#server/features/documents/comments/read-comments'
import { visibleRequests } from '#server/features/maintenance/requests/settle-requests'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { ownerColumns } from '#server/features/records/access/owner-columns'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { idArray } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { nameIn } from '#server/platform/database/subquery'
import {
  comments,
  imports,
  items,
  notices,
  requests,
  sites,
  stockLevels,
  tasks,
} from '#server/platform/database/tables'

// The records that notices are about. Notifying, listing and mailing all read them here, so one rule decides who may
// be told of what.

/** A query of the records among `ids` that the actor may see: id, text, place, and the type and id of their page. */
type Source = (actor: Actor, ids: SQL) => SQL

const { entityName, entityType, entityId } = ownerColumns('comments')

const ofTasks: Source = (actor, ids) => sql`
  select ${tasks.id}, '#' || ${tasks.number} || ' ' || ${tasks.title}, ${nameIn(items, tasks.machineId)}, 'task', ${tasks.id}
  from ${tasks} where ${tasks.id} = any(${ids}) and ${visibleTasks(actor)}`

const SOURCES: Record<NoticeKind, Source> = {
  assigned: ofTasks,
  fault: ofTasks,
  due: ofTasks,
  overdue: ofTasks,
  mentioned: (actor, ids) => sql`
    select ${comments.id}, ${comments.content}, ${entityName}, ${entityType}, ${entityId}
    from ${comments} where ${comments.id} = any(${ids}) and ${visibleComments(actor)}`,
  request: (actor, ids) => sql`
    select ${requests.id}, ${requests.description}, ${nameIn(items, requests.machineId)}, 'request', ${requests.id}
    from ${requests} where ${requests.id} = any(${ids}) and ${visibleRequests(actor)}`,
  lowStock: (actor, ids) => sql`
    select ${stockLevels.id}, ${items.name}, ${nameIn(sites, stockLevels.siteId)}, ${items.kind}, ${items.id}
    from ${stockLevels} join ${items} on ${items.id} = ${stockLevels.itemId}
    where ${stockLevels.id} = any(${ids}) and ${isNull(items.trashId)} and ${onVisibleSite(actor, stockLevels.siteId)}`,
  imported: (_, ids) => sql`
    select ${imports.id}, ${imports.filename}, null::text, null::text, ${imports.id} from ${imports} where ${imports.id} = any(${ids})`,
  backupFailed: (_, ids) => sql`select given, '', null::text, null::text, given from unnest(${ids}) given`,
}

/** Names and sortable names have different collations, which a union refuses. */
function subjectsFrom(source: SQL): SQL {
  return sql`select id, text collate "default" as text, place collate "default" as place, page_type, page_id
    from (${source}) source (id, text, place, page_type, page_id)`
}

export function kindsFor({ role, siteIds }: Actor): NoticeKind[] {
  return NOTICE_KINDS.filter((kind) => {
    const audience = NOTICE_AUDIENCES[kind]
    return !audience || (roleAllows(role, audience.role) && !(audience.needsAllSites && siteIds))
  })
}

/** Those of some records that the actor may be told of. */
export async function visibleSubjects(actor: Actor, kind: NoticeKind, ids: string[]): Promise<string[]> {
  if (!kindsFor(actor).includes(kind)) return []
  const rows = await db().execute<{ id: string }>(
    sql`select id from (${subjectsFrom(SOURCES[kind](actor, idArray(ids)))}) subjects`,
  )
  return rows.map(({ id }) => id)
}

/** A query of the records that the actor may see, among those of the row of `notices` in scope. */
export function subjectsOfNotice(actor: Actor): SQL {
  const branches = [...Map.groupBy(kindsFor(actor), (kind) => SOURCES[kind])].map(
    ([source, kinds]) =>
      sql`${subjectsFrom(source(actor, sql`${notices.recordIds}`))} where ${inArray(notices.kind, kinds)}`,
  )
  return sql.join(branches, sql` union all `)
}
