import { and, sql } from 'drizzle-orm'
import { pathText } from '#shared/locations'
import { entityPath, linkPath } from '#shared/paths'
import type { EntityType } from '#shared/schemas/entities'
import type { SearchResult } from '#shared/schemas/search'
import type { Actor } from '#server/features/records/access/actor'
import { visibleLinks, visibleTasks } from '#server/features/records/access/find-records'
import { ownerColumns } from '#server/features/records/access/owner-columns'
import { visibleComments } from '#server/features/documents/comments/read-comments'
import { listDocuments } from '#server/features/documents/files/read-documents'
import { visibleLocations } from '#server/features/plant/locations/read-locations'
import { db } from '#server/platform/database/client'
import { matchesWords } from '#server/platform/database/lists'
import type { Found } from './found'

// The expressions that these look in are those of their trigram indexes.

const SNIPPET_LENGTH = 180

function found<Row extends { total: number }>(rows: Row[], present: (row: Row) => SearchResult): Found {
  return { total: rows[0]?.total ?? 0, results: rows.map(present) }
}

export async function searchDocuments(actor: Actor, q: string, limit: number): Promise<Found> {
  const { items, totalItems } = await listDocuments(actor, { q, sort: 'name', page: 1, itemsPerPage: limit })
  return {
    total: totalItems,
    results: items.map(({ id, name, entityName, entityType, entityId, match }) => ({
      ...{ type: 'document', id, name, context: [entityName], ...match },
      url: `${entityPath(entityType, entityId)}?doc=${id}${match ? `&docPage=${match.page}` : ''}`,
    })),
  }
}

export async function searchTasks(actor: Actor, q: string, limit: number): Promise<Found> {
  const rows = await db().execute<{ id: string; name: string; context: string[]; total: number }>(sql`
    select id, title as name, to_json(array(select name from items where items.id = machine_id)) as context, count(*) over ()::int as total
    from tasks where ${and(visibleTasks(actor), matchesWords(sql`searchable(title || ' ' || coalesce(description, ''), null)`, q))}
    order by status = 'done', created_at desc, id limit ${limit}`)
  return found(rows, ({ id, name, context }) => ({
    type: 'task',
    id,
    name,
    context,
    url: entityPath('task', id),
  }))
}

export async function searchLocations(actor: Actor, q: string, limit: number): Promise<Found> {
  const rows = await db().execute<{
    id: string
    name: string
    site: string
    above: string[] | null
    total: number
  }>(sql`
    select id, name, (select name from sites where sites.id = site_id) as site, location_path(parent_id) as above, count(*) over ()::int as total
    from locations where ${and(visibleLocations(actor), matchesWords(sql`searchable(name, null)`, q))}
    order by name, id limit ${limit}`)
  return found(rows, ({ id, name, site, above }) => ({
    type: 'location',
    id,
    name,
    context: [pathText([site, ...(above ?? [])])],
    url: `/machines?locationId=${id}`,
  }))
}

export async function searchComments(actor: Actor, q: string, limit: number): Promise<Found> {
  const { entityType, entityId, entityName } = ownerColumns('comments')
  const rows = await db().execute<{
    id: string
    content: string
    type: EntityType
    owner: string
    name: string
    total: number
  }>(sql`
    select id, left(content, ${SNIPPET_LENGTH}::int) as content, ${entityType} as type, ${entityId} as owner, ${entityName} as name, count(*) over ()::int as total
    from comments where ${and(visibleComments(actor), matchesWords(sql`searchable(content, null)`, q))}
    order by created_at desc, id limit ${limit}`)
  return found(rows, ({ id, content, type, owner, name }) => ({
    type: 'comment',
    id,
    name,
    snippet: content,
    context: [],
    url: entityPath(type, owner) + (type === 'task' ? '' : '?tab=comments'),
  }))
}

/** Links by what only they have: a name or reference of their own, or a context value that is text. */
export async function searchLinks(actor: Actor, q: string, limit: number): Promise<Found> {
  const rows = await db().execute<{
    id: string
    name: string
    reference: string | null
    machineId: string
    machine: string
    snippet: string | null
    total: number
  }>(sql`
    with hits as (
      select id, null as snippet from links
      where (name_override is not null or reference_override is not null) and ${matchesWords(sql`searchable(name_override, reference_override)`, q)}
      union all
      select link_id, text_value from field_values
      where link_id is not null and text_value is not null and ${matchesWords(sql`searchable(text_value, null)`, q)}
        and field_id in (select id from fields where trash_id is null)
    )
    select links.id, coalesce(name_override, item.name, label) as name, coalesce(reference_override, item.reference) as reference,
      machine_id as "machineId", host.name as machine, snippet, count(*) over ()::int as total
    from (select id, min(snippet) as snippet from hits group by id) hit join links using (id)
    join items host on host.id = machine_id left join items item on item.id = item_id
    where ${visibleLinks(actor)} order by host.name, links.id limit ${limit}`)
  return found(rows, ({ id, name, reference, machineId, machine, snippet }) => ({
    type: 'link',
    id,
    name,
    reference,
    snippet: snippet ?? undefined,
    context: [machine],
    url: linkPath(machineId, id),
  }))
}
