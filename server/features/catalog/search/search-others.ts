import { and, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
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
import {
  comments,
  fieldValues,
  fields,
  items,
  links,
  locations,
  sites,
  tasks,
} from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import type { Found } from './found'

const item = alias(items, 'item')
const host = alias(items, 'host')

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
    select ${tasks.id}, ${tasks.title} as name, to_json(array(select ${items.name} from ${items} where ${items.id} = ${tasks.machineId})) as context, count(*) over ()::int as total
    from ${tasks} where ${and(visibleTasks(actor), matchesWords(sql`searchable(${tasks.title} || ' ' || coalesce(${tasks.description}, ''), null)`, q))}
    order by ${tasks.status} = 'done', ${tasks.createdAt} desc, ${tasks.id} limit ${limit}`)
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
    select ${locations.id}, ${locations.name}, ${nameIn(sites, locations.siteId)} as site, location_path(${locations.parentId}) as above, count(*) over ()::int as total
    from ${locations} where ${and(visibleLocations(actor), matchesWords(sql`searchable(${locations.name}, null)`, q))}
    order by ${locations.name}, ${locations.id} limit ${limit}`)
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
    select ${comments.id}, left(${comments.content}, ${SNIPPET_LENGTH}::int) as content, ${entityType} as type, ${entityId} as owner, ${entityName} as name, count(*) over ()::int as total
    from ${comments} where ${and(visibleComments(actor), matchesWords(sql`searchable(${comments.content}, null)`, q))}
    order by ${comments.createdAt} desc, ${comments.id} limit ${limit}`)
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
      select ${links.id}, null as snippet from ${links}
      where (${links.nameOverride} is not null or ${links.referenceOverride} is not null) and ${matchesWords(sql`searchable(${links.nameOverride}, ${links.referenceOverride})`, q)}
      union all
      select ${fieldValues.linkId}, ${fieldValues.textValue} from ${fieldValues}
      where ${fieldValues.linkId} is not null and ${fieldValues.textValue} is not null and ${matchesWords(sql`searchable(${fieldValues.textValue}, null)`, q)}
        and ${fieldValues.fieldId} in (select ${fields.id} from ${fields} where ${fields.trashId} is null)
    )
    select ${links.id}, coalesce(${links.nameOverride}, ${item.name}, ${links.label}) as name, coalesce(${links.referenceOverride}, ${item.reference}) as reference,
      ${links.machineId} as "machineId", ${host.name} as machine, snippet, count(*) over ()::int as total
    from (select id, min(snippet) as snippet from hits group by id) hit join ${links} using (id)
    join ${items} ${host} on ${host.id} = ${links.machineId} left join ${items} ${item} on ${item.id} = ${links.itemId}
    where ${visibleLinks(actor)} order by ${host.name}, ${links.id} limit ${limit}`)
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
