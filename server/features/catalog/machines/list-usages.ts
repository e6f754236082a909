import { and, eq, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { ItemKind } from '#shared/kinds'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { Usage } from '#shared/schemas/machines'
import type { Actor } from '#server/features/records/access/actor'
import { findItem, visibleLinks } from '#server/features/records/access/find-records'
import { linkHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesItem } from '#server/platform/database/matching'
import { items, links, sites } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'

const step = alias(links, 'step')
const ancestor = alias(links, 'ancestor')
const held = alias(items, 'held')

const namesAbove = subquery(sql<string[]>`to_json(array(
  with recursive above as (
    select ${links.parentLinkId} as id, 0 as height
    union all
    select ${step.parentLinkId}, height + 1 from above join ${links} ${step} on ${step.id} = above.id
  )
  select coalesce(${ancestor.nameOverride}, ${held.name}, ${ancestor.label})
  from above join ${links} ${ancestor} on ${ancestor.id} = above.id left join ${items} ${held} on ${held.id} = ${ancestor.itemId}
  order by height desc
))`)

/** Where a catalog item is installed. */
export async function listUsages(
  actor: Actor,
  kind: ItemKind,
  id: string,
  query: ListQuery,
): Promise<Page<Usage>> {
  const item = await findItem(actor, kind, id)
  const condition = and(eq(links.itemId, id), visibleLinks(actor), matchesItem(links.machineId, query.q))
  const choices = { name: items.name, site: sites.name, quantity: links.quantity }
  const page = await paginate(
    query,
    db()
      .select({
        id: links.id,
        machineId: links.machineId,
        machine: { id: items.id, name: items.name },
        site: { id: sites.id, name: sites.name },
        path: namesAbove,
        quantity: links.quantity,
        unit: links.unit,
      })
      .from(links)
      .innerJoin(items, eq(items.id, links.machineId))
      .innerJoin(sites, eq(sites.id, items.siteId))
      .where(condition)
      .orderBy(...ordering(query.sort ?? 'name', choices, items.name, items.id, links.createdAt, links.id)),
    { from: links, where: condition },
  )
  const fieldsOf = await mergeFor(page.items.map((usage) => linkHolder(usage.id, item)))
  return {
    ...page,
    items: page.items.map((usage) => ({ ...usage, contextCustomFields: fieldsOf(usage.id) })),
  }
}
