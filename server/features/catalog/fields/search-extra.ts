import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { baseTypeOf, type FieldTypeName } from '#shared/fields/field-types'
import { db } from '#server/platform/database/client'
import {
  aliases,
  categories,
  fieldOptions,
  fields,
  fieldValues,
  items,
  itemSuppliers,
  suppliers,
} from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'

/** Whether a search finds an item by its values of this type. */
export function isSearched(type: FieldTypeName): boolean {
  return ['text', 'select'].includes(baseTypeOf(type))
}

/**
 * What an item is found by, beside its name and reference. The other names and references are those of its suppliers, and
 * of the items that were merged into it. Several come as one text.
 */
export function searchExtraOf(
  parts: Record<'values' | 'categoryId' | 'otherNames' | 'otherReferences', SQLWrapper>,
): SQL {
  const words = sql`concat_ws(' ', ${parts.values}, ${nameIn(categories, parts.categoryId)} collate "default", ${parts.otherNames})`
  return sql`searchable(${words}, ${parts.otherReferences})`
}

/** Copies that to the items. Call it after any change of it, renames included. */
export async function refreshSearchExtra(whichItems: SQL): Promise<void> {
  const ofSuppliers = (column: SQLWrapper): SQL => sql`(
    select string_agg(${column} collate "default", e'\\n' order by ${itemSuppliers.position})
    from ${itemSuppliers} join ${suppliers} on ${suppliers.id} = ${itemSuppliers.supplierId} where ${itemSuppliers.itemId} = ${items.id})`
  const withFormer = (present: SQL, column: SQLWrapper): SQL => sql`nullif(concat_ws(e'\n', ${present},
    (select string_agg(${column}, e'\n' order by ${aliases.id}) from ${aliases} where ${aliases.itemId} = ${items.id})), '')`
  const extra = searchExtraOf({
    values: sql`(
      select string_agg(coalesce(${fieldValues.textValue}, ${fieldOptions.label}), ' ' order by ${fieldValues.fieldId})
      from ${fieldValues} join ${fields} on ${fields.id} = ${fieldValues.fieldId}
      left join ${fieldOptions} on ${fieldOptions.id} = ${fieldValues.optionId}
      where ${fieldValues.itemId} = ${items.id} and ${fields.trashId} is null and not ${fields.machineContextOnly})`,
    categoryId: items.categoryId,
    otherNames: withFormer(ofSuppliers(suppliers.name), aliases.name),
    otherReferences: withFormer(ofSuppliers(itemSuppliers.reference), aliases.reference),
  })
  await db().execute(sql`
    update ${items} set search_extra = fresh.extra
    from (select ${items.id}, ${extra} as extra from ${items} where ${whichItems} offset 0) fresh
    where ${items.id} = fresh.id and ${items.searchExtra} <> fresh.extra`)
}

export function holdsValueOf(fieldId: string): SQL {
  return sql`${items.id} in (select ${fieldValues.itemId} from ${fieldValues} where ${fieldValues.fieldId} = ${fieldId})`
}

/** `supplierIds` is one id, or a query of several. */
export function suppliedBy(supplierIds: string | SQL): SQL {
  return sql`${items.id} in (select ${itemSuppliers.itemId} from ${itemSuppliers} where ${itemSuppliers.supplierId} in (${supplierIds}))`
}
