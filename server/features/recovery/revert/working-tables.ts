import { sql, type SQL } from 'drizzle-orm'
import { db } from '#server/platform/database/client'

// A revert works in two temporary tables. `undone` has each row that the action wrote, before and after, with the
// record that it is part of. `kept` has the records that must stay as they are.

/** What a later edit protects from the revert: the whole of the edited `records`, or only the edited `columns`. */
export type Reach = 'records' | 'columns'

export const IS_KEPT = sql`exists (select from kept where kept.id = undone.record_id)`

/** A row of a table that is joined as `current`, as history would keep it. */
export const CURRENT_SNAPSHOT = sql`jsonb_strip_nulls(to_jsonb(current) - unrecorded_columns())`

/** Runs a statement, and tells how many rows it wrote. */
export async function run(statement: SQL): Promise<number> {
  return (await db().execute(statement)).count
}

export function keepWhere(table: string, join: SQL, condition: SQL): Promise<number> {
  return run(
    sql`insert into kept select distinct undone.record_id from undone ${join} where table_name = ${table} and ${condition} on conflict do nothing`,
  )
}
