import { sql, type SQL } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import { fields, fieldValues, items, links } from '#server/platform/database/tables'
import { RECORD_TABLES, REFERENCES, TRASHABLE_TABLES, type RecordTable } from './record-tables'

/** A value that links to a record needs it, for as long as its field and its item or installation are not deleted. */
const LINKED_RECORDS = sql`
  select coalesce(${items.trashId}, ${links.trashId}, ${fields.trashId}), ${fieldValues.recordId}, false
  from ${fieldValues} join ${fields} on ${fields.id} = ${fieldValues.fieldId}
  left join ${items} on ${items.id} = ${fieldValues.itemId} left join ${links} on ${links.id} = ${fieldValues.linkId}
  where ${fieldValues.recordId} is not null`

/**
 * The records that each deletable record depends on, as rows of its `trash_id`, the `needed_id` and `belongs`.
 * `belongs` is true if the record is owned by the needed one, like a document, and false if it only refers to it.
 */
export const RECORD_NEEDS: SQL = sql`(${sql.join([...RECORD_TABLES.flatMap(needsOf), LINKED_RECORDS], sql` union all `)}) need (trash_id, needed_id, belongs)`

function needsOf(table: RecordTable): SQL[] {
  const { needs, belongsTo = [], partOf = {} } = table
  const [[holderKey, holderTable] = []] = Object.entries(partOf)
  const record = holderKey ? TRASHABLE_TABLES.find(({ key }) => key === holderTable) : table
  if (!record?.trash) return []

  const source = holderKey
    ? sql`${table.sql} join ${record.sql} on ${record.column('id')} = ${table.column(holderKey)}`
    : sql`${table.sql}`
  const isBinding = (key: string): boolean =>
    REFERENCES.some(
      (one) =>
        one.table === table.table && one.column === snakeCase(key) && one.isBinding && one.target.trash,
    )
  const condition = needs?.whilePositive
    ? sql`${table.column(needs.whilePositive)} > 0`
    : needs?.unless
      ? sql`not ${table.column(needs.unless)}`
      : sql`true`

  return Object.keys(table.columns)
    .filter((key) => key !== holderKey && (isBinding(key) || needs?.columns.includes(key)))
    .map(
      (
        key,
      ) => sql`select ${record.column('trashId')}, ${table.column(key)}, ${belongsTo.includes(key)}::boolean
        from ${source} where ${table.column(key)} is not null and ${condition}`,
    )
}

/** Every row that is in the trash, as its `id` and its `trash_id`. */
export const TRASHED_ROWS: SQL = sql`(${sql.join(
  TRASHABLE_TABLES.map((table) => sql`select id, trash_id from ${table.sql} where trash_id is not null`),
  sql` union all `,
)})`
