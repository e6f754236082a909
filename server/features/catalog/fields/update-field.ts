import { sql } from 'drizzle-orm'
import type { UpdateField } from '#shared/schemas/fields'
import { assertAllSites, SYSTEM, type Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { AppError } from '#server/platform/errors'
import { applyConversions } from './convert-values'
import { describeChange, strandedBy } from './describe-change'
import { countValues, planFieldChange, shownValuesOf, type FieldChange } from './plan-field-change'
import { loadOptions } from './read-fields'
import { storeDefault } from './replace-default'
import { holdsValueOf, isSearched, refreshSearchExtra } from './search-extra'
import { planOptions, removeOtherOptions, storeDefinition, storeOptions } from './store-field'
import { switchTo } from './switch-context'

/** Changes a field and its stored values together. It runs within a change of definitions, so no value moves meanwhile. */
export async function changeField(actor: Actor, id: string, input: UpdateField): Promise<void> {
  let change = await planFieldChange(actor, id, input)
  const keepsDefault = input.keepDefault && change.oldDefault?.canBeKept
  if (keepsDefault) {
    await storeDefault(change.current)
    // The old default is now stored as a value on each record, so it is converted with the others.
    change = await planFieldChange(actor, id, input)
  }
  const { current, next, conversions, switchesContext } = change
  await assertStrandingIsMeant(actor, change, input)

  const existingOptions = await loadOptions([current])
  const options = planOptions(next, existingOptions, input)
  await storeDefinition(next)
  await storeOptions(options, existingOptions)
  await applyConversions(current, next, conversions, options)
  await removeOtherOptions(id, options)
  if (switchesContext) await switchTo(next.machineContextOnly).apply(id)

  await db().execute(sql`set local enable_nestloop = on`)
  const relabels = existingOptions.some(
    (old) => !options.some(({ id, label }) => id === old.id && label === old.label),
  )
  if (
    [current.type, next.type].some(isSearched) &&
    (conversions.length > 0 || switchesContext || keepsDefault || relabels)
  ) {
    // After values moved to the links, nothing records which items had them, so a switch refreshes the whole kind.
    await refreshSearchExtra(switchesContext ? sql`kind = ${next.kind}` : holdsValueOf(id))
  }
}

async function assertStrandingIsMeant(actor: Actor, change: FieldChange, input: UpdateField): Promise<void> {
  const stranded = strandedBy(change)
  if (!stranded) return
  const count = await countValues(shownValuesOf(SYSTEM, change.current.id, stranded))
  if (count === 0) return

  // A user limited to some sites may not convert or set aside the values of other sites.
  if (actor.siteIds && count > (await countValues(shownValuesOf(actor, change.current.id, stranded)))) {
    assertAllSites(actor)
  }
  if (input.setAside) return
  const problem = { key: 'strandedValues', params: { name: change.current.name, count } } as const
  throw new AppError('stranded_values', problem, [], await describeChange(actor, change))
}
