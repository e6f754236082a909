import { and, or, sql, type SQL } from 'drizzle-orm'
import { formerIdsOf } from '#server/features/records/access/former-ids'
import { nameOfRow, RECORD_TABLES } from '#server/features/records/kinds/record-tables'
import { anyOf } from '#server/platform/database/bulk'
import type { Rows } from '#server/platform/database/lists'
import { matchesColumns, matchesWords } from '#server/platform/database/matching'
import { findTargets, pointsAt, type Targets } from '#server/platform/database/matching-owners'
import {
  changeEntries,
  changes,
  IS_PACK,
  items,
  links,
  locations,
  orders,
  stockLevels,
  stockMovements,
  users,
} from '#server/platform/database/tables'
import { isPackOf, packsOf } from './packs'

/** Narrows the history. */
export interface HistoryFilter {
  /** A query that goes through indexes to the ids of the actions that may have such entries, with repeats. */
  candidates: SQL
  /** Of `change_entries`, where a pack passes if one of its rows does. */
  entries: SQL | undefined
  /** Of the unpacked rows of those entries. */
  rows: SQL | undefined
}

const { changeId, tableName, rowId, ownerId, before, after, packRowIds, packSnapshots } = changeEntries

/** An entry of a row that is not its own owner, written as the index of row ids needs it. */
export const isDetail = sql`${rowId} <> ${ownerId} and ${tableName} <> 'field_values'`

/** The entries of a record, and of those that were merged into it. */
export async function ofRecord(id: string): Promise<HistoryFilter> {
  const [formerIds = []] = (await formerIdsOf([id])).values()
  const filters = [id, ...formerIds].map(ofOneRecord)
  return {
    candidates: sql.join(
      filters.map(({ candidates }) => candidates),
      sql` union all `,
    ),
    entries: or(...filters.map(({ entries }) => entries)),
    rows: or(...filters.map(({ rows }) => rows)),
  }
}

/** The entries of one record, and of what it owns. */
function ofOneRecord(id: string): HistoryFilter {
  const namesLink = (snapshot: SQL): SQL => sql`${snapshot} ->> 'link_id' = ${id}`
  // The values of a link are filed under its machine. Against a null, the costly tests that follow would still run.
  const isOfLink = sql`(${ownerId} = coalesce((select ${links.machineId} from ${links} where ${links.id} = ${id}), ${id})
    and (${namesLink(sql`coalesce(${after}, ${before})`)} or ${id} = any(${packRowIds})
      or ${IS_PACK} and exists (select from unnest(${packSnapshots}) snapshot where ${namesLink(sql`snapshot`)})))`
  // The rows of a pack have no index, so packed stock is looked for under its site.
  const sites = [stockLevels, stockMovements].map(
    (table) => sql`(select ${table.siteId} from ${table} where ${table.id} = ${id})`,
  )
  const isPackedStock = sql`(${ownerId} = coalesce(${sql.join(sites, sql`, `)}, ${id}) and ${id} = any(${packRowIds}))`
  // The lines of an order are filed under its site.
  const isOfOrder = sql`(${ownerId} = coalesce((select ${orders.siteId} from ${orders} where ${orders.id} = ${id}), ${id})
    and coalesce(${after}, ${before}) ->> 'order_id' = ${id})`
  const isFiled = or(
    sql`${ownerId} = ${id}`,
    sql`(${rowId} = ${id} and ${isDetail})`,
    isOfLink,
    isOfOrder,
    isPackedStock,
  )
  return {
    candidates: sql`select ${changeId} from ${changeEntries} where ${isFiled} union all select change_id from (${packsOf([id])}) packs`,
    entries: or(isFiled, isPackOf([id])),
    rows: sql`(position is null or ${id} in (${rowId}, ${ownerId}) or ${namesLink(sql`${after}`)})`,
  }
}

/** The records whose name holds the words. An item is found as in any search, and in the trash too. */
function recordsNamedLike(q: string): Rows[] {
  const others = RECORD_TABLES.filter(({ name, key }) => name && key !== 'items' && key !== 'links')
  return [
    ...[sql`${items.trashId} is null`, sql`${items.trashId} is not null`].map((state) => ({
      from: items,
      where: and(state, matchesWords(items.searchText, q)),
    })),
    // A table's own search text holds more than the name, but it has an index.
    ...others.map((table) => ({
      from: table.sql,
      where: and(
        table.columns.searchText && matchesWords(table.columns.searchText, q),
        matchesColumns([nameOfRow(table)], q),
      ),
    })),
  ]
}

/** Whether a pack holds a row of one of the items among the records. */
function packHoldsOneOf({ ids, many }: Targets): SQL | undefined {
  const ofMany = many
    .filter(({ from }) => from === items)
    .map(
      ({ where }) => sql`(${IS_PACK} and exists (
        select from unnest(${changeEntries.packOwnerIds}) owner where (owner in (select ${items.id} from ${items} where ${where})) is true))`,
    )
  return or(isPackOf(ids), ...ofMany)
}

/** The entries of the actions by a person, or on a record, whose name holds the words of `q`. */
export async function namedLike(q: string): Promise<HistoryFilter> {
  const [records, places, people] = await Promise.all([
    findTargets(recordsNamedLike(q)),
    findTargets([{ from: locations, where: matchesColumns([locations.name], q) }]),
    findTargets([{ from: users, where: matchesColumns([users.name], q) }]),
  ])
  const owners = [
    anyOf(ownerId, records.ids),
    ...records.many.map(
      ({ from, where }) => sql`${ownerId} = any(array(select id from ${from} where ${where}))`,
    ),
  ]
  const candidates = [
    sql`select ${changes.id} from ${changes} where ${pointsAt(changes.actorId, people)}`,
    sql`select distinct ${changeId} from ${changeEntries} where ${IS_PACK}`,
    ...[sql`${isDetail} and ${pointsAt(rowId, places)}`, ...owners].map(
      (condition) => sql`select ${changeId} from ${changeEntries} where ${condition}`,
    ),
  ]
  const rows = or(pointsAt(changes.actorId, people), pointsAt(ownerId, records), pointsAt(rowId, places))
  return {
    candidates: sql.join(candidates, sql` union all `),
    entries: or(rows, packHoldsOneOf(records)),
    rows,
  }
}
