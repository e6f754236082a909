import { and, sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { itemPath, type ItemKind } from '#shared/kinds'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleLinks } from '#server/features/records/access/find-records'
import { db, inTransaction } from '#server/platform/database/client'
import { matchesWords, wordsOf } from '#server/platform/database/lists'
import { items, links, sites } from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import type { Found } from './found'

const host = alias(items, 'host')

const MACHINES_SHOWN = 4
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
async function present(actor: Actor, hits: SQL, order: SQL, limit: number): Promise<Found> {
  const rows = await db().execute<ItemHit>(sql`
    with hits as materialized (${hits})
    select ${items.id}, ${items.kind}, ${items.name}, ${items.reference}, (select count(*)::int from hits) as total, to_json(case ${items.kind}
      when 'machine' then array${nameIn(sites, items.siteId)}
      else array(
        select ${host.name} from ${items} ${host}
        where ${host.id} in (select ${links.machineId} from ${links} where ${links.itemId} = ${items.id} and ${visibleLinks(actor)} limit 200)
        order by ${host.name} limit ${MACHINES_SHOWN}
      ) end) as context
    from unnest(array(select id from hits order by ${order} limit ${limit})) with ordinality listed (id, rank)
    join ${items} on ${items.id} = listed.id order by rank`)
  return {
    total: rows[0]?.total ?? 0,
    results: rows.map(({ total: _, kind, ...item }) => ({
      ...item,
      type: kind,
      url: itemPath({ kind, id: item.id }),
    })),
  }
}

/** An exact reference first, whatever its punctuation; then machines; then by name. */
export function searchItems(actor: Actor, q: string, limit: number): Promise<Found> {
  const exact = sql`select ${items.id} from ${items} where bare(${items.reference}) = nullif(bare(${q}), '') and ${visibleItems(actor)}`
  const hits = sql`
    select ${items.id}, 0 as rank, ${items.name} from ${items} where ${items.id} = any(array(${exact}))
    union all
    select ${items.id}, case ${items.kind} when 'machine' then 1 else 2 end, ${items.name} from ${items}
    where ${and(visibleItems(actor), matchesWords(items.searchText, q))} and ${items.id} <> all(array(${exact}))`
  return present(actor, hits, sql`rank, name, id`, limit)
}

/** Items in which every word of the query has a word that is spelled almost like it. */
export function searchNearItems(actor: Actor, q: string, limit: number): Promise<Found> {
  const words = wordsOf(q)
  const likeness = sql.join(
    words.map((word) => sql`word_similarity(fold(${word}), ${items.searchText})`),
    sql` + `,
  )
  const hits = sql`
    select ${items.id}, ${items.name}, ${likeness} as likeness from ${items}
    where ${and(visibleItems(actor), ...words.map((word) => sql`fold(${word}) <% ${items.searchText}`))} limit ${NEAR_CANDIDATES}`
  return inTransaction(async () => {
    for (const threshold of LIKENESS_THRESHOLDS) {
      await db().execute(
        sql.raw(`set local pg_trgm.word_similarity_threshold = ${threshold}; set local enable_seqscan = off`),
      )
      const { total, results } = await present(actor, hits, sql`likeness desc, name, id`, limit)
      if (total > 0) return { total, results: results.map((result) => ({ ...result, near: true })) }
    }
    return { total: 0, results: [] }
  })
}
