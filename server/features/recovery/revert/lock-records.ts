import { sql, type SQL } from 'drizzle-orm'
import type { LockStrength } from 'drizzle-orm/pg-core'
import type { RecordTable } from '#server/features/records/kinds/record-tables'
import { lockRows } from '#server/platform/database/lock-rows'
import { REVERTIBLE_REFERENCES, REVERTIBLE_TABLES } from './revertible-tables'

/**
 * Locks what a revert may write, as a direct edit or deletion of it would, and what its rows will name again.
 * Whatever was under way on these has then ended and shows in the checks that follow, and nothing new can start.
 */
export async function lockUndoneRecords(tables: RecordTable[]): Promise<void> {
  const names = tables.map(({ table }) => table)
  const lock = (table: RecordTable, ids: SQL, strength: LockStrength): Promise<void> =>
    lockRows(table.sql, sql`id in (${ids})`, strength)

  // A tree is changed under the lock of its machine, and the locations of a site under that of the site.
  const owners = sql`select owner_id from undone where table_name in ('links', 'field_values', 'locations')`
  // Versioned rows are those that writers lock: records, and shelves.
  for (const table of REVERTIBLE_TABLES.filter(({ columns }) => 'version' in columns)) {
    const own = sql`select row_id from undone where table_name = ${table.table}`
    if (names.includes(table.table)) await lock(table, sql`${own} and before is null`, 'update')
    await lock(table, sql`${own} union all select record_id from undone union all ${owners}`, 'no key update')
  }
  for (const { table, column, target } of REVERTIBLE_REFERENCES.filter((one) => names.includes(one.table))) {
    const named = sql`select (before ->> ${column}::text)::uuid from undone where table_name = ${table} and before is not null`
    await lock(target, named, 'key share')
  }
}
