import { sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { LINK_REFERENCES, REFERENCES, type RecordTable } from '#server/features/records/kinds/record-tables'
import { LISTED_LABEL } from '#shared/fields/label-lists'
import { REVERTIBLE_REFERENCES } from './revertible-tables'
import { CURRENT_SNAPSHOT, IS_KEPT, keepWhere, run } from './working-tables'
import {
  changeEntries,
  changes,
  documents,
  fieldOptions,
  fields,
  fieldValues,
  items,
  locations,
} from '#server/platform/database/tables'
import { oldValue } from '#server/features/records/kinds/snapshots'

const place = alias(locations, 'place')
const currentFieldValue = alias(fieldValues, 'current')
const revised = alias(documents, 'revised')
const later = alias(changeEntries, 'later')

const name = sql.identifier

/** Marks as kept the records whose rows in a table are no longer as the action left them. Their position does not count. */
export function keepChangedRows(table: string): Promise<number> {
  return keepWhere(
    table,
    sql`left join ${name(table)} current on current.id = row_id`,
    sql`after is not null and (current.id is null or ${CURRENT_SNAPSHOT} - 'position' is distinct from after - 'position')`,
  )
}

/**
 * Marks as kept, and so not reverted, the records that were edited since the action, or whose earlier state is no
 * longer valid.
 */
export async function keepEditedRecords(changeId: string, reverted: RecordTable[]): Promise<void> {
  const tables = reverted.map(({ table }) => table)
  for (const table of tables) await keepChangedRows(table)
  // A row is not reverted if it would then refer to a record that has since been deleted.
  for (const { table, column, target } of REVERTIBLE_REFERENCES.filter((reference) =>
    tables.includes(reference.table),
  )) {
    const join = sql`left join ${target.sql} needed on needed.id = (before ->> ${column}::text)::uuid`
    await keepWhere(
      table,
      join,
      sql`before ->> ${column}::text is not null and (needed.id is null or ${target.trash ? sql`needed.trash_id is not null` : sql`false`})`,
    )
  }
  // A machine cannot go back to one site while it stands in a location of another.
  await keepWhere(
    'items',
    sql`join ${locations} ${place} on ${place.id} = ${oldValue(items.locationId)}::uuid`,
    sql`${place.siteId} <> ${oldValue(items.siteId)}::uuid`,
  )
  if (!tables.includes('field_values')) return

  // A value cannot go back into a cell that was filled since, nor outside its field's present range.
  const sameCell = sql`join ${fieldValues} ${currentFieldValue} on coalesce(${currentFieldValue.itemId}, ${currentFieldValue.linkId}) = undone.record_id and ${currentFieldValue.fieldId} = ${oldValue(fieldValues.fieldId)}::uuid`
  await keepWhere(
    'field_values',
    sameCell,
    sql`current.id <> row_id and current.id not in (select row_id from undone)`,
  )
  await keepWhere(
    'field_values',
    sql`join ${fields} on ${fields.id} = ${oldValue(fieldValues.fieldId)}::uuid`,
    sql`(${oldValue(fieldValues.numberValue)}::numeric < ${fields.min} or ${oldValue(fieldValues.numberValue)}::numeric > ${fields.max})
      and ${fields.id} not in (select row_id from undone)`,
  )
  // Nor can it link to a record that is gone, or list an option that is.
  const isLive = LINK_REFERENCES.map(
    ({ target }) =>
      sql`exists (select from ${target.sql} where id = ${oldValue(fieldValues.recordId)}::uuid and trash_id is null)`,
  )
  await keepWhere(
    'field_values',
    sql``,
    sql`${oldValue(fieldValues.recordId)} is not null and not (${sql.join(isLive, sql` or `)})`,
  )
  await keepWhere(
    'field_values',
    sql`join ${fields} on ${fields.id} = ${oldValue(fieldValues.fieldId)}::uuid and ${fields.type} = 'multiselect'`,
    sql`exists (
      select from regexp_matches(${oldValue(fieldValues.textValue)}, ${LISTED_LABEL}, 'g') listed where not exists (
        select from ${fieldOptions} where ${fieldOptions.fieldId} = ${fields.id}
          and listed[1] in (${fieldOptions.label}, '"' || replace(${fieldOptions.label}, '"', '""') || '"')))`,
  )
  // Nor can a value go back into a field whose type or unit has changed.
  const rules = (side: 'before' | 'after'): SQL =>
    sql.raw(
      `array[later.${side} ->> 'type', later.${side} ->> 'unit', later.${side} ->> 'machine_context_only']`,
    )
  await keepWhere(
    'field_values',
    sql``,
    sql`${oldValue(fieldValues.fieldId)}::uuid in (
    select ${later.rowId} from ${changeEntries} ${later}
    where ${later.tableName} = 'fields' and ${later.rowId} in (select ${fields.id} from ${fields}) and ${rules('before')} <> ${rules('after')}
      and ${later.changeId} in (select ${changes.id} from ${changes} where ${changes.createdAt} > (select ${changes.createdAt} from ${changes} where ${changes.id} = ${changeId}))
  )`,
  )
}

/** A document that several records show goes back to an older file on all of them, or on none. */
export async function keepSeriesWhole(): Promise<void> {
  await keepWhere(
    'documents',
    sql`join ${documents} ${revised} on ${revised.id} = row_id`,
    sql`before -> 'revision' <> after -> 'revision' and exists (
      select from ${documents}
      where coalesce(${revised.seriesId}, ${revised.id}) in (${documents.id}, ${documents.seriesId})
        and (${documents.id} in (select id from kept) or ${documents.id} not in (select row_id from undone)))`,
  )
}

/** A record that the action created is kept if a remaining row refers to it. So, in turn, is what it refers to. */
export async function keepRecordsInUse(tables: RecordTable[]): Promise<void> {
  const references = [...REFERENCES, ...LINK_REFERENCES].filter(({ target }) => tables.includes(target))
  for (let added = 1; added > 0;) {
    added = 0
    await run(sql`analyze kept`)
    for (const { table, column, target } of references) {
      const isDoomed = sql`exists (select from undone where row_id = holder.id and before is null and not ${IS_KEPT})`
      added += await run(sql`
        insert into kept select distinct created.record_id
        from undone created join ${name(table)} holder on holder.${name(column)} = created.row_id
        where created.table_name = ${target.table} and created.before is null and not ${isDoomed}
        on conflict do nothing`)
    }
  }
}
