import { and, eq, sql, type SQL } from 'drizzle-orm'
import { convertValue } from '#shared/fields/convert-value'
import type { UpdateField } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { fieldValues, valueHolders } from '#server/platform/database/tables'
import type { Definition } from './define-field'
import { loadOptions } from './read-fields'
import { writeValues } from './save-values'
import { covers, isOnOwnSide } from './value-columns'

/**
 * A default that is replaced or removed. The records with no stored value showed it, so what they show would change.
 */
export interface ReplacedDefault {
  value: string
  /** Whether the old default is still a valid value of the changed field. */
  canBeKept: boolean
}

export function replacedDefault(
  current: Definition,
  next: Definition,
  input: UpdateField,
): ReplacedDefault | undefined {
  if (current.defaultValue === null) return undefined
  const carried = convertValue(current.defaultValue, current, next, input)
  return carried.ok && carried.value === next.defaultValue
    ? undefined
    : { value: current.defaultValue, canBeKept: carried.ok }
}

function showsDefault(field: Definition): SQL | undefined {
  const holder = field.machineContextOnly ? fieldValues.linkId : fieldValues.itemId
  return and(
    covers(field, valueHolders),
    isOnOwnSide(field),
    sql`not exists (select from ${fieldValues} where ${holder} = ${valueHolders.id} and ${fieldValues.fieldId} = ${field.id})`,
  )
}

export function countShowingDefault(actor: Actor, field: Definition): Promise<number> {
  return db().$count(
    valueHolders,
    and(showsDefault(field), eq(valueHolders.live, true), onVisibleSite(actor, valueHolders.siteId)),
  )
}

/** Stores the default on each record that shows it, those in the trash included, as if it had been typed there. */
export async function storeDefault(field: Definition): Promise<void> {
  const holders = await db().select({ id: valueHolders.id }).from(valueHolders).where(showsDefault(field))
  await writeValues(
    field.machineContextOnly ? 'link' : 'item',
    holders.map(({ id }) => ({ holderId: id, field, value: field.defaultValue })),
    await loadOptions([field]),
    true,
  )
}
