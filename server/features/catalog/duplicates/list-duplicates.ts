import { hash } from 'node:crypto'
import { eq, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Page } from '#shared/schemas/common'
import type { DuplicateGroup, DuplicateQuery, MarkDistinct } from '#shared/schemas/twins'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleLinks } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { limitTo, ordering } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { distinctGroups, items, itemSuppliers, links, suppliers } from '#server/platform/database/tables'
import { companyKey, holdsPartNumber } from './find-similar'

const CATALOG = sql`${items.kind} <> 'machine' and ${items.trashId} is null`
const IDS = sql`array_agg(${items.id} order by ${items.id})`

/** Each gives groups of records that look alike, as their type, the reason with its rank, a name and their ids in order. */
const GROUPS = [
  sql`select ${items.kind} as type, 'reference' as reason, 1 as rank, min(${items.name}) as name, ${IDS} as ids from ${items}
    where ${CATALOG} and ${items.reference} is not null and reference_key(${items.reference}) is not null
    group by ${items.kind}, reference_key(${items.reference}) having count(*) > 1`,
  sql`select ${items.kind}, 'supplierReference', 2, min(${items.name}), ${IDS}
    from ${itemSuppliers} join ${items} on ${items.id} = ${itemSuppliers.itemId}
    where ${CATALOG} and ${itemSuppliers.reference} ~ '[0-9]'
    group by ${items.kind}, ${itemSuppliers.supplierId}, bare(${itemSuppliers.reference}) having count(*) > 1`,
  sql`select ${items.kind}, 'name', 3, min(${items.name}), ${IDS} from ${items}
    where ${CATALOG} and ${holdsPartNumber(items.name)} group by ${items.kind}, name_key(${items.name}) having count(*) > 1`,
  // Among other namesakes with several references, nothing tells which of them one with no reference is.
  sql`select ${items.kind}, 'name', 3, min(${items.name}),
      case when count(${items.reference}) > 1 then ${IDS} filter (where ${items.reference} is null) else ${IDS} end
    from ${items}
    where ${CATALOG} and not ${holdsPartNumber(items.name)}
      and name_key(${items.name}) = any(array(select name_key(${items.name}) from ${items} where ${CATALOG} and ${items.reference} is null))
    group by ${items.kind}, name_key(${items.name}) having count(*) > 1`,
  sql`select 'supplier', 'name', 3, min(${suppliers.name}), array_agg(${suppliers.id} order by ${suppliers.id}) from ${suppliers}
    where ${suppliers.trashId} is null group by ${companyKey(suppliers.name)} having count(*) > 1`,
]

export async function listDuplicates(actor: Actor, query: DuplicateQuery): Promise<Page<DuplicateGroup>> {
  const { page, itemsPerPage, countUpTo = Infinity, sort = 'name' } = query
  const members = sql`(
    select ${items.id}, ${items.name}, ${items.reference}, ${items.createdAt},
      (select count(*)::int from ${links} where ${links.itemId} = ${items.id} and ${visibleLinks(actor)}) as uses
    from ${items} where ${items.id} = any(ids)
    union all select ${suppliers.id}, ${suppliers.name}, null, ${suppliers.createdAt},
      (select count(*)::int from ${itemSuppliers} join ${items} on ${items.id} = ${itemSuppliers.itemId}
        where ${itemSuppliers.supplierId} = ${suppliers.id} and ${visibleItems(actor)})
    from ${suppliers} where ${suppliers.id} = any(ids)) member`
  const matches = matchesColumns([sql`member.name`, sql`member.reference`], query.q)
  const order = sql.join(ordering(sort, { name: sql`name` }, sql`ids`), sql`, `)

  const [found] = await db().execute<{ total: number; groups: DuplicateGroup[] }>(sql`
    with alike as (
      select distinct on (1) ids[1:${sql.raw(String(LIMITS.recordsPerMerge + 1))}] as ids, type, reason, name
      from (${sql.join(GROUPS, sql` union all `)}) found where cardinality(ids) > 1 order by 1, rank
    ), listed as materialized (
      select * from alike
      where (md5(array_to_string(ids, ',')) in (select ${distinctGroups.key} from ${distinctGroups})) = ${query.distinct}
        and ${query.type ? sql`type = ${query.type}` : sql`true`} and ${matches ? sql`exists (select from ${members} where ${matches})` : sql`true`}
    )
    select (select count(*)::int from listed) as total, to_json(array(
      select json_build_object('type', type, 'reason', reason, 'records', array(
        select json_build_object('id', id, 'type', type, 'name', member.name, 'reference', reference, 'uses', uses)
        from ${members} order by uses desc, reference is null, created_at, id))
      from (select * from listed order by ${order} ${limitTo(itemsPerPage, (page - 1) * itemsPerPage)}) shown order by ${order})) as groups`)
  return {
    items: found?.groups ?? [],
    totalItems: Math.min(found?.total ?? 0, countUpTo),
    page,
    itemsPerPage,
  }
}

/** Takes a group off the list of likely duplicates, or puts it back. No record changes. */
export async function markDistinct({ ids, distinct }: MarkDistinct): Promise<void> {
  const key = hash('md5', ids.toSorted().join())
  await (distinct
    ? db().insert(distinctGroups).values({ key }).onConflictDoNothing()
    : db().delete(distinctGroups).where(eq(distinctGroups.key, key)))
}
