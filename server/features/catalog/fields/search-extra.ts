import { sql, type SQL } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { fields, fieldValues, items, itemSuppliers } from '#server/platform/database/tables'

/** Copies the text values and supplier references of items to where a search looks. */
export async function refreshSearchExtra(whichItems: SQL): Promise<void> {
  await db().execute(sql`
    update ${items} set search_extra = fresh.extra
    from (
      select ${items.id}, concat_ws(' ',
        (
          select string_agg(searchable(${fieldValues.textValue}, null), ' ' order by ${fieldValues.fieldId})
          from ${fieldValues} join ${fields} on ${fields.id} = ${fieldValues.fieldId}
          where ${fieldValues.itemId} = ${items.id} and ${fieldValues.textValue} is not null and ${fields.trashId} is null and not ${fields.machineContextOnly}
        ),
        (
          select string_agg(searchable(null, ${itemSuppliers.reference}), ' ' order by ${itemSuppliers.position})
          from ${itemSuppliers} where ${itemSuppliers.itemId} = ${items.id} and ${itemSuppliers.reference} is not null
        )
      ) as extra
      from ${items} where ${whichItems}
    ) fresh
    where ${items.id} = fresh.id and ${items.searchExtra} <> fresh.extra`)
}

export function holdsValueOf(fieldId: string): SQL {
  return sql`${items.id} in (select ${fieldValues.itemId} from ${fieldValues} where ${fieldValues.fieldId} = ${fieldId})`
}
