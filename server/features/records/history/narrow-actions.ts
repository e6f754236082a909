import { and, sql, type SQL } from 'drizzle-orm'
import type { HistoryQuery } from '#shared/schemas/history'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { countRows } from '#server/platform/database/lists'
import { changes } from '#server/platform/database/tables'

// The planner cannot tell how many actions concern a record, nor how recent they are. When it guesses wrongly, it goes
// through ten years of actions for twenty of them. So the candidates are looked at first.

const FEW_CANDIDATES = 2000
const RECENT_ACTIONS = 3000

async function idsOf(query: SQL): Promise<string[]> {
  const [row] = await db().execute<{ ids: string[] }>(sql`select to_json(array(${query})) as ids`)
  return row?.ids ?? []
}

/** Two conditions on `changes`, which keep all that the page needs and all that its count needs. */
export async function narrowActions(
  candidates: SQL,
  isShown: SQL,
  { page, itemsPerPage, countUpTo, sort = '-createdAt' }: HistoryQuery,
): Promise<Record<'listed' | 'counted', SQL>> {
  const first = await idsOf(sql`select * from (${candidates}) candidates limit ${FEW_CANDIDATES + 1}`)
  const amongFirst = anyOf(changes.id, [...new Set(first)])
  if (first.length <= FEW_CANDIDATES) return { listed: amongFirst, counted: amongFirst }

  const needed = page * itemsPerPage
  const [newest, firstCount] = await Promise.all([
    idsOf(sql`
      select id from (select * from ${changes} order by ${changes.createdAt} desc, ${changes.id} desc limit ${RECENT_ACTIONS}) ${changes}
      where ${sort === '-createdAt' ? isShown : sql`false`} limit ${needed}`),
    countUpTo && countRows({ from: changes, where: and(amongFirst, isShown) }, countUpTo),
  ])
  const amongAll = sql`${changes.id} = any(array(${candidates}))`
  return {
    listed: newest.length === needed ? anyOf(changes.id, newest) : amongAll,
    counted: countUpTo && firstCount === countUpTo ? amongFirst : amongAll,
  }
}
