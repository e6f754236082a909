import { sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { ValueHolder } from '#shared/fields/merge-values'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldOptions, fieldValues } from '#server/platform/database/tables'
import { VALUE_COLUMNS } from './value-columns'

const copiedOption = alias(fieldOptions, 'copied_option')
const originalOption = alias(fieldOptions, 'original_option')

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
    select holder.copy, coalesce(field.copy, ${fieldValues.fieldId}),
      ${fieldValues.textValue}, ${fieldValues.numberValue}, coalesce(${copiedOption.id}, ${fieldValues.optionId}),
      ${fieldValues.booleanValue}, ${fieldValues.dateValue}, ${fieldValues.recordId}, ${fieldValues.setAside}
    from ${pairs('holder', holders)}
    join ${fieldValues} on ${fieldValues[`${on}Id`]} = holder.original
    left join ${pairs('field', fields)} on field.original = ${fieldValues.fieldId}
    left join ${fieldOptions} ${originalOption} on ${originalOption.id} = ${fieldValues.optionId}
    left join ${fieldOptions} ${copiedOption}
      on ${copiedOption.fieldId} = field.copy and ${copiedOption.label} = ${originalOption.label}`)
}
