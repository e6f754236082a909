import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { items } from '#server/platform/database/tables'

// Ways to find one page of items. Each is a query of one row: the page's `ids`, in order, and the `total`.
// Indexes can give ids alone, so only the rows of the page are ever read in full.

export interface PageRequest {
  condition: SQL | undefined
  key: SQLWrapper
  isDescending: boolean
  limit: number
  offset: number
}

/** Looking an item up by its id costs about as much as passing this many in the index of names. */
const LOOKUP_COST = 20

const directionOf = ({ isDescending }: PageRequest): SQL => sql.raw(isDescending ? 'desc' : 'asc')
// Written in, so that a prepared statement is planned for the page that it reads.
export const windowOf = ({ limit, offset }: PageRequest): SQL => sql.raw(`limit ${limit} offset ${offset}`)

/**
 * One pass gives both the page and the count. It also keeps the planner from walking the whole
 * index of names in the hope of meeting fifty matches early, which is ten times slower.
 */
export function sortedMatches(request: PageRequest): SQL {
  const direction = directionOf(request)
  return sql`
    with hits as materialized (select id, ${request.key} as key from ${items} where ${request.condition})
    select array(select id from hits order by key ${direction} nulls last, id ${direction} ${windowOf(request)}) as ids,
      (select count(*)::int from hits) as total`
}

/**
 * For a list by name that only stored values narrow. Their index gives the count, which then tells the cheaper
 * way to the page: walk the names until it is full, or look up each match and sort.
 */
export function passingByName(request: PageRequest, passingIds: SQL): SQL {
  const direction = directionOf(request)
  const order = sql`order by name ${direction}, id ${direction} ${windowOf(request)}`
  const walked = sql`${sql.raw(String(request.limit + request.offset))} * (select reltuples from pg_class where oid = 'items'::regclass)`
  // `is true` makes each list a hash to test against, where the planner would make it a join.
  return sql`
    with passing (id) as materialized (${passingIds})
    select total, case when total = 0 then '{}'
      when ${walked} / total < total * ${sql.raw(String(LOOKUP_COST))}
      then array(select id from ${items} where ${request.condition} and (id in (select id from passing)) is true ${order})
      else array(
        select id from (select id, name from ${items} where ${request.condition} and id = any(array(select id from passing)) offset 0) hits ${order}
      ) end as ids
    from (
      select count(*)::int as total from passing where id not in (select id from ${items} where trash_id is not null)
    ) counted`
}
