import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { items } from '#server/platform/database/tables'

// Ways to find one page of items. Each is all of a query but its columns, and gives `items` with their `total`.
// The page is chosen first, from indexes where they suffice, so only its own rows are ever read in full.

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
const windowOf = ({ limit, offset }: PageRequest): SQL => sql.raw(`limit ${limit} offset ${offset}`)

/** From a query of one row: the `keys` of the page, in order, and the `total`. */
function itemsOf(page: SQL, key: 'id' | 'ctid'): SQL {
  return sql`
    from (${page}) page cross join unnest(keys) with ordinality listed (key, rank)
    join ${items} on items.${sql.raw(key)} = listed.key order by rank`
}

/** From a query of all the ids, in order. */
export function uncounted(request: PageRequest, ids: SQL): SQL {
  return itemsOf(sql`select array(${ids} ${windowOf(request)}) as keys, 0 as total`, 'id')
}

/**
 * One pass gives both the page and the count. It also keeps the planner from walking the whole
 * index of names in the hope of meeting fifty matches early, which is ten times slower.
 * That pass has seen the rows, so it hands on their addresses, which hold within a statement.
 */
export function sortedMatches(request: PageRequest): SQL {
  const direction = directionOf(request)
  const page = sql`
    with hits as materialized (select ctid as address, ${items.id}, ${request.key} as key from ${items} where ${request.condition})
    select array(select address from hits order by key ${direction} nulls last, id ${direction} ${windowOf(request)}) as keys,
      (select count(*)::int from hits) as total`
  return itemsOf(page, 'ctid')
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
  const page = sql`
    with passing (id) as materialized (${passingIds})
    select total, case when total = 0 then '{}'
      when ${walked} / total < total * ${sql.raw(String(LOOKUP_COST))}
      then array(select ${items.id} from ${items} where ${request.condition} and (${items.id} in (select id from passing)) is true ${order})
      else array(
        select id from (select ${items.id}, ${items.name} from ${items} where ${request.condition} and ${items.id} = any(array(select id from passing)) offset 0) hits ${order}
      ) end as keys
    from (
      select count(*)::int as total from passing where id not in (select ${items.id} from ${items} where ${items.trashId} is not null)
    ) counted`
  return itemsOf(page, 'id')
}
