import { and, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { itemPath, type ItemKind } from '#shared/kinds'
import { searchWords } from '#shared/text/search-words'
import { waysToMatch } from '#server/features/catalog/items/match-items'
import { visibleItems, visibleLinks } from '#server/features/records/access/find-records'
import { idArray } from '#server/platform/database/bulk'
import { db, inTransaction } from '#server/platform/database/client'
import { limitTo } from '#server/platform/database/lists'
import { matchesWords, planningOf, runSearch } from '#server/platform/database/matching'
import { aliases, items, links, sites } from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import type { Found, Request } from './found'

const host = alias(items, 'host')

const MACHINES_SHOWN = 4
const QUICK_CANDIDATES = 200
const NEAR_CANDIDATES = 300
/** Tried in turn, so that loose matches never crowd out close ones. Two swapped letters need the second. */
const LIKENESS_THRESHOLDS = [0.5, 0.3]

type ItemHit = {
  id: string
  kind: ItemKind
  name: string
  reference: string | null
  context: string[]
  total: number
}

/** Reads the first of `hits`, a query of ids and sort keys, and tells where each is installed. */
async function present(request: Request, hits: SQL, order: SQL): Promise<Found> {
  const { actor, limit } = request
  const rows = await runSearch<ItemHit>(
    request.q,
    sql`
    with hits as materialized (${hits})
    select ${items.id}, ${items.kind}, ${items.name}, ${items.reference}, (select count(*)::int from hits) as total, to_json(case ${items.kind}
      when 'machine' then array${nameIn(sites, items.siteId)}
      else array(
        select ${host.name} from ${items} ${host}
        where ${host.id} in (select ${links.machineId} from ${links} where ${links.itemId} = ${items.id} and ${visibleLinks(actor)} limit 200)
        order by ${host.name} ${limitTo(MACHINES_SHOWN)}
      ) end) as context
    from unnest(array(select id from hits order by ${order} ${limitTo(limit)})) with ordinality listed (id, rank)
    join ${items} on ${items.id} = listed.id order by rank`,
  )
  return {
    total: rows[0]?.total ?? 0,
    results: rows.map(({ total: _, kind, ...item }) => ({
      ...item,
      type: kind,
      url: itemPath({ kind, id: item.id }),
    })),
  }
}

/**
 * An exact reference comes first, whatever its punctuation. Then come the items that match by their own name or reference,
 * then the others. Among those, machines lead.
 */
export function searchItems(request: Request): Promise<Found> {
  const { actor, q } = request
  const isTyped = (reference: SQLWrapper): SQL => sql`bare(${reference}) = (select nullif(bare(${q}), ''))`
  const exact = sql.join(
    [
      isTyped(items.reference),
      sql`${items.id} = any(array(select ${aliases.itemId} from ${aliases} where ${isTyped(aliases.reference)}))`,
    ].map(
      (way) => sql`select ${items.id}, ${items.name} from ${items} where ${way} and ${visibleItems(actor)}`,
    ),
    sql` union `,
  )
  const ownText = sql`left(${items.searchText}, -1 - length(${items.searchExtra}))`
  const rank = sql`case when ${matchesWords(ownText, q, planningOf(q))} then 1 else 3 end + (${items.kind} <> 'machine')::int`
  // A quick look sorts only the first matches that it meets. Machines are read apart, so that they are not crowded out.
  const groups = request.isQuick
    ? [sql`${items.kind} = 'machine'`, sql`${items.kind} <> 'machine'`]
    : [undefined]
  const [byText, byBin] = waysToMatch(actor, q)
  const others = [...groups.map((group) => and(group, byText)), byBin].map(
    (way) => sql`
      union all (
        select ${items.id}, ${rank}, ${items.name} from ${items}
        where ${and(visibleItems(actor), way)} and ${items.id} <> all(array(select id from exact)) ${request.isQuick ? sql`limit (select ${QUICK_CANDIDATES}::int)` : sql``}
      )`,
  )
  const hits = sql`with exact as materialized (${exact}) select id, 0 as rank, name from exact ${sql.join(others)}`
  return present(request, hits, sql`rank, name, id`)
}

/** A word in a script that the database's locale does not know has no trigrams. Every item would be read, and none match. */
function isNear(word: string): SQL {
  return sql`cardinality(show_trgm(search_form(${word}))) > 0 and search_form(${word}) <% ${items.searchText}`
}

/** The ids of the items in which every word has a word that is spelled almost like it, the closest first. */
function findNear({ actor, q }: Request): Promise<string[]> {
  const words = searchWords(q).map(({ typed }) => typed)
  const likeness = sql.join(
    words.map((word) => sql`word_similarity(search_form(${word}), ${items.searchText})`),
    sql` + `,
  )
  const candidates = sql`
    select ${items.id}, ${items.name}, ${likeness} as likeness from ${items}
    where ${and(visibleItems(actor), ...words.map(isNear))} limit ${NEAR_CANDIDATES}`
  // Nothing else may run with scans turned off. On PostgreSQL 15, one table that needs a scan ruins the whole plan.
  return inTransaction(async () => {
    for (const threshold of LIKENESS_THRESHOLDS) {
      await db().execute(
        sql.raw(`set local pg_trgm.word_similarity_threshold = ${threshold}; set local enable_seqscan = off`),
      )
      const rows = await db().execute<{ id: string }>(
        sql`select id from (${candidates}) near order by likeness desc, name, id`,
      )
      if (rows.length > 0) return rows.map(({ id }) => id)
    }
    return []
  })
}

export async function searchNearItems(request: Request): Promise<Found> {
  const ids = await findNear(request)
  if (ids.length === 0) return { total: 0, results: [] }
  const hits = sql`select * from unnest(${idArray(ids)}) with ordinality near (id, rank)`
  const { total, results } = await present(request, hits, sql`rank`)
  return { total, results: results.map((result) => ({ ...result, near: true })) }
}
