import { sql } from 'drizzle-orm'
import type { ValueHolder } from '#shared/fields/merge-values'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldValues } from '#server/platform/database/tables'
import { VALUE_COLUMNS } from './value-columns'

/** The id of each copy, by the id of its original. */
export type Copies = Map<string, string>

/** Gives copied holders the values of their originals, under the copied field where there is one. */
export async function copyValues(
  on: ValueHolder['on'],
  holders: Copies,
  fields: Copies = new Map(),
): Promise<void> {
  const column = sql.identifier(`${on}_id`)
  const pairs = (alias: string, copies: Copies): ReturnType<typeof recordset> =>
    recordset(
      alias,
      { original: 'uuid', copy: 'uuid' },
      [...copies].map(([original, copy]) => ({ original, copy })),
    )

  await db().execute(sql`
    insert into ${fieldValues} (${column}, field_id, ${VALUE_COLUMNS})
    select holder.copy, coalesce(field.copy, field_values.field_id),
      text_value, number_value, coalesce(copied_option.id, option_id), boolean_value, date_value, set_aside
    from ${pairs('holder', holders)}
    join field_values on field_values.${column} = holder.original
    left join ${pairs('field', fields)} on field.original = field_values.field_id
    left join field_options original_option on original_option.id = option_id
    left join field_options copied_option
      on copied_option.field_id = field.copy and copied_option.label = original_option.label`)
}
