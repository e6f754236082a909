import { sql, type SQL } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { items } from '#server/platform/database/tables'

/** Copies the text values and supplier references of items to where a search looks. */
export async function refreshSearchExtra(whichItems: SQL): Promise<void> {
  await db().execute(sql`
    update items set search_extra = fresh.extra
    from (
      select id, concat_ws(' ',
        (
          select string_agg(searchable(text_value, null), ' ' order by field_id)
          from field_values join fields on fields.id = field_id
          where item_id = items.id and text_value is not null and fields.trash_id is null and not machine_context_only
        ),
        (
          select string_agg(searchable(null, reference), ' ' order by position)
          from item_suppliers where item_id = items.id and item_suppliers.reference is not null
        )
      ) as extra
      from items where ${whichItems}
    ) fresh
    where items.id = fresh.id and items.search_extra <> fresh.extra`)
}

export function holdsValueOf(fieldId: string): SQL {
  return sql`${items.id} in (select item_id from field_values where field_id = ${fieldId})`
}
