import { and, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { searchWords, type SearchWord } from '#shared/text/search-words'
import { anyOf } from './bulk'
import { db } from './client'
import type { Rows } from './lists'
import { folded, matchesWord } from './matching'

// For a search of a large table by the names of the records that its rows point at. Those records are found first.

/** Up to this many ids of a table are written into a query. */
const FEW = 1000

export interface Targets {
  /** Of the tables that have few matches. The planner sees these, and can use an index for them. */
  ids: string[]
  /** The other tables. With so many matches, testing row after row soon finds a page of them. */
  many: Rows[]
}

export async function findTargets(candidates: Rows[]): Promise<Targets> {
  const lists = candidates.map(
    ({ from, where }) => sql`array(select id from ${from} where ${where} limit ${FEW + 1})`,
  )
  const [row] = await db().execute<{ ids: string[][] }>(
    sql`select json_build_array(${sql.join(lists, sql`, `)}) as ids`,
  )
  const found = row?.ids ?? []
  return {
    ids: found.filter((ids) => ids.length <= FEW).flat(),
    many: candidates.filter((_, index) => (found[index]?.length ?? 0) > FEW),
  }
}

export function pointsAt(column: SQLWrapper, { ids, many }: Targets): SQL {
  const lookups = many.map(
    ({ from, where }) =>
      sql`exists (select from (select id from ${from} where ${where}) target (target_id) where target_id = ${column} offset 0)`,
  )
  return or(ids.length > 0 ? anyOf(column, ids) : undefined, ...lookups) ?? sql`false`
}

/** Matches rows in which each word of `q` is in their own text, or in the name of the record that they point at. */
export async function matchesTextOrOwner(
  foldedText: SQLWrapper,
  ownerId: SQLWrapper,
  q: string,
  ownersNamed: (word: SearchWord) => Rows[],
): Promise<SQL | undefined> {
  const conditions = searchWords(q).map(async (word) =>
    or(matchesWord(foldedText, word), pointsAt(ownerId, await findTargets(ownersNamed(word)))),
  )
  return and(...(await Promise.all(conditions)))
}

/** The rows whose name holds a word. A table's own search text holds more than the name, but it has an index. */
export function namedWith(
  table: SQLWrapper & { searchText?: SQLWrapper },
  name: SQLWrapper,
  word: SearchWord,
  condition?: SQL,
): Rows {
  const narrowed = table.searchText && matchesWord(table.searchText, word)
  return { from: table, where: and(condition, narrowed, matchesWord(folded(name), word)) }
}
