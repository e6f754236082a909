import { eq, sql } from 'drizzle-orm'
import { convertValue, readValue, renamedOption } from '#shared/fields/convert-value'
import { withUnit } from '#shared/numbers/format-decimal'
import type { Reading } from '#shared/messages/problem'
import type { UpdateField } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { recordset, typesOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldValues, valueHolders } from '#server/platform/database/tables'
import { forEachInSlices } from '#server/platform/batches'
import type { Definition } from './define-field'
import { loadRecordFinder } from './linked-records'
import type { OptionRow } from './read-fields'
import { cellOf, EMPTY_CELLS, joinsHolder, readableValue, VALUE_COLUMNS, wireValue } from './value-columns'

// Each distinct stored value is converted once, by the code that reads typed values. One statement
// then rewrites all the rows, so the number of queries does not depend on how many there are.

/** The key that groups equal values. An option's key is its id, which stays the same when it is renamed. */
export const sourceKey = sql<string>`case
  when ${fieldValues.setAside} is not null then 'aside:' || ${fieldValues.setAside}
  else 'value:' || coalesce(${fieldValues.optionId}::text, ${wireValue})
end`

interface DistinctValue {
  key: string
  text: string
  wasSetAside: boolean
  /** How many records outside the trash hold it: in all, and among those that the actor may see. */
  count: number
  visibleCount: number
}

export interface Conversion extends DistinctValue {
  outcome: Reading<string>
  /** For a value that becomes a link: the name of its record. */
  linkedName?: string
}

export function distinctValues(actor: Actor, fieldId: string): Promise<DistinctValue[]> {
  return db()
    .select({
      key: sourceKey,
      text: readableValue,
      wasSetAside: sql<boolean>`${fieldValues.setAside} is not null`,
      count: sql<number>`count(*) filter (where ${valueHolders.live})::int`,
      visibleCount: sql<number>`count(*) filter (where ${valueHolders.live} and ${onVisibleSite(actor, valueHolders.siteId)})::int`,
    })
    .from(fieldValues)
    .innerJoin(valueHolders, joinsHolder)
    .where(eq(fieldValues.fieldId, fieldId))
    .groupBy(sql`1, 2, 3`)
}

/** What becomes of each stored value that the change touches. Values set aside come back if they fit. */
export async function planConversions(
  actor: Actor,
  current: Definition,
  next: Definition,
  input: UpdateField,
): Promise<Conversion[]> {
  const touchesAll = current.type !== next.type || current.unit !== next.unit
  const conversions: Conversion[] = []
  const sources = await distinctValues(actor, current.id)
  const { findRecords, nameOf } = await loadRecordFinder(
    next.type === 'record' ? sources.map(({ text }) => withUnit(text, current.unit)) : [],
  )
  const rules = { ...next, findRecords }

  await forEachInSlices(sources, (source) => {
    const outcome = source.wasSetAside
      ? readValue(renamedOption(source.text, input), rules)
      : convertValue(source.text, current, rules, input)
    const isTouched = source.wasSetAside
      ? outcome.ok
      : touchesAll || !outcome.ok || outcome.value !== source.text
    if (isTouched)
      conversions.push({ ...source, outcome, linkedName: outcome.ok ? nameOf(outcome.value) : undefined })
  })
  return conversions
}

/** Rewrites the values. Those that do not convert are set aside as text, with their old unit. */
export async function applyConversions(
  current: Definition,
  next: Definition,
  conversions: Conversion[],
  options: OptionRow[],
): Promise<void> {
  if (conversions.length === 0) return
  const rows = conversions.map(({ key, text, outcome }) => ({
    key,
    ...(outcome.ok ? cellOf(next, outcome.value, options) : { setAside: withUnit(text, current.unit) }),
  }))
  const types = { key: 'text', ...typesOf(fieldValues, Object.keys(EMPTY_CELLS)) }
  const converted = sql.join(
    Object.keys(EMPTY_CELLS).map((key) => sql`given.${sql.identifier(key)}`),
    sql`, `,
  )

  await db().execute(sql`
    update ${fieldValues} set (${VALUE_COLUMNS}) = (${converted})
    from ${recordset('given', types, rows)}
    where ${fieldValues.fieldId} = ${current.id} and ${sourceKey} = given.key and (${VALUE_COLUMNS}) is distinct from (${converted})`)
}
