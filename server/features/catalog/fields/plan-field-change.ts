import { and, eq, sql, type SQL } from 'drizzle-orm'
import { hasSetting, listedLabels } from '#shared/fields/field-types'
import { withUnit } from '#shared/numbers/format-decimal'
import { LIMITS } from '#shared/limits'
import type { CustomField, UpdateField } from '#shared/schemas/fields'
import { foldText } from '#shared/text/fold-text'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { assertFresh } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { countRows } from '#server/platform/database/lists'
import { fieldValues, valueHolders } from '#server/platform/database/tables'
import { distinctValues, planConversions, type Conversion } from './convert-values'
import { definitionOf, redefine, rulesDiffer, type Definition } from './define-field'
import { readField } from './read-fields'
import { replacedDefault, type ReplacedDefault } from './replace-default'
import { assertScopeExists } from './store-field'
import { joinsHolder } from './value-columns'

/** What a change would do, worked out without writing. The preview shows it; the save carries it out. */
export interface FieldChange {
  current: CustomField
  next: Definition
  conversions: Conversion[]
  switchesContext: boolean
  oldDefault: ReplacedDefault | undefined
}

export async function planFieldChange(actor: Actor, id: string, input: UpdateField): Promise<FieldChange> {
  // The planner cannot size a list passed as a parameter, and its statistics lag behind an import.
  // A nested loop chosen on such a guess would take hours over 100,000 values.
  await db().execute(sql`set local enable_nestloop = off; set local jit = off`)

  const current = await readField(actor, id)
  assertFresh(current, input.version)
  const options = input.options ?? (await proposeOptions(actor, current, input))
  const next = redefine(definitionOf(current), { ...input, options })
  await assertScopeExists(actor, next)

  return {
    current,
    next,
    conversions: rulesDiffer(current, next, input) ? await planConversions(actor, current, next, input) : [],
    switchesContext: current.machineContextOnly !== next.machineContextOnly,
    oldDefault: replacedDefault(current, next, input),
  }
}

/** A field that becomes a list, with no options given, gets its stored values as options. */
async function proposeOptions(
  actor: Actor,
  current: CustomField,
  input: UpdateField,
): Promise<string[] | undefined> {
  if (!input.type || !hasSetting(input.type, 'options') || hasSetting(current.type, 'options'))
    return undefined
  const labels = (await distinctValues(actor, current.id))
    .filter(({ wasSetAside, visibleCount }) => !wasSetAside && visibleCount > 0)
    .toSorted((a, b) => a.visibleCount - b.visibleCount)
    .map(({ text }) => withUnit(text, current.unit))
    .flatMap((text) => (input.type === 'multiselect' ? listedLabels(text, () => false) : text))
    .filter((label) => label.length <= LIMITS.nameLength)
  // Of spellings that differ only in case or accents, the most used comes last and wins.
  const options = [...new Map(labels.map((label) => [foldText(label), label])).values()]
  if (options.length > LIMITS.optionsPerField) return undefined
  return options.sort(new Intl.Collator(actor.language, { numeric: true }).compare)
}

/** The values of a field, on records outside the trash that the actor may see. */
export function shownValuesOf(actor: Actor, fieldId: string, condition?: SQL): SQL | undefined {
  return and(
    eq(fieldValues.fieldId, fieldId),
    eq(valueHolders.live, true),
    onVisibleSite(actor, valueHolders.siteId),
    condition,
  )
}

export const heldValues = sql`${fieldValues} join ${valueHolders} on ${joinsHolder}`

export function countValues(condition: SQL | undefined): Promise<number> {
  return countRows({ from: heldValues, where: condition })
}
