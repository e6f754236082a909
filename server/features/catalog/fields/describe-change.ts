import { and, eq, not, or, sql, type SQL } from 'drizzle-orm'
import { displayValue } from '#shared/fields/display-value'
import { LIMITS } from '#shared/limits'
import type { Language } from '#shared/messages/problem'
import type { FieldPreview } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { fieldValues, valueHolders } from '#server/platform/database/tables'
import { describeProblem, wording } from '#server/platform/translate'
import { sourceKey, type Conversion } from './convert-values'
import type { Definition } from './define-field'
import { countValues, shownValuesOf, type FieldChange } from './plan-field-change'
import { countShowingDefault } from './replace-default'
import { switchTo } from './switch-context'
import {
  covers,
  holderLabelColumns,
  isOnOwnSide,
  joinsHolder,
  lacksValue,
  readableValue,
} from './value-columns'

const SAMPLE_CONVERSIONS = 5

/** The values that the change would leave with no place, if any. */
export function strandedBy({ current, next, conversions, switchesContext }: FieldChange): SQL | undefined {
  return or(
    hasKeyOf(conversions.filter(({ outcome }) => !outcome.ok)),
    switchesContext ? switchTo(next.machineContextOnly).stranded(current.id) : undefined,
  )
}

function hasKeyOf(conversions: Conversion[]): SQL | undefined {
  if (conversions.length === 0) return undefined
  return sql`${sourceKey} in (select json_array_elements_text(${JSON.stringify(conversions.map(({ key }) => key))}::json))`
}

export async function describeChange(actor: Actor, change: FieldChange): Promise<FieldPreview> {
  const { current, next, conversions, switchesContext, oldDefault } = change
  const count = (condition: SQL | undefined): Promise<number> =>
    countValues(shownValuesOf(actor, current.id, condition))
  const stranded = strandedBy(change)

  const affected = switchesContext
    ? await count(or(isOnOwnSide(current), hasKeyOf(conversions)))
    : conversions.reduce((sum, { visibleCount }) => sum + visibleCount, 0)
  const totalFailing = stranded ? await count(stranded) : 0
  const leftBehind = and(isOnOwnSide(current), covers(current, valueHolders), not(covers(next, valueHolders)))
  const showingDefault = oldDefault ? await countShowingDefault(actor, current) : 0

  return {
    affected: affected + showingDefault,
    oldDefault:
      oldDefault && showingDefault > 0
        ? {
            ...oldDefault,
            value: displayed(oldDefault.value, current, actor.language),
            count: showingDefault,
          }
        : null,
    convertible: affected - totalFailing,
    totalFailing,
    failing: stranded ? await listFailing(actor, change, stranded) : [],
    conversions: sampleOf(change, actor.language),
    orphaned: sameScope(current, next) ? 0 : await count(leftBehind),
    incomplete: await countNewlyIncomplete(actor, change),
  }
}

function sameScope(a: Definition, b: Definition): boolean {
  const scope = (field: Definition): string =>
    [field.archived, field.machineId, field.categoryIds.toSorted()].join()
  return scope(a) === scope(b)
}

function displayed(value: string, field: Definition, locale: Language): string {
  const say = wording(locale)
  return displayValue(value, field, { locale, yes: say('yes'), no: say('no') })
}

function sampleOf(
  { current, next, conversions }: FieldChange,
  locale: Language,
): FieldPreview['conversions'] {
  // Lazily: a field may have thousands of distinct values, and formatting one is slow.
  return conversions
    .toSorted((a, b) => b.visibleCount - a.visibleCount)
    .values()
    .flatMap(({ text, wasSetAside, outcome, linkedName, visibleCount: count }) =>
      outcome.ok && count > 0
        ? [
            {
              from: wasSetAside ? text : displayed(text, current, locale),
              to: displayed(linkedName ?? outcome.value, next, locale),
              count,
            },
          ]
        : [],
    )
    .filter(({ from, to }) => from !== to)
    .take(SAMPLE_CONVERSIONS)
    .toArray()
}

async function listFailing(
  actor: Actor,
  change: FieldChange,
  stranded: SQL,
): Promise<FieldPreview['failing']> {
  const rows = await db()
    .select({ ...holderLabelColumns, key: sourceKey, value: readableValue })
    .from(fieldValues)
    .innerJoin(valueHolders, joinsHolder)
    .where(shownValuesOf(actor, change.current.id, stranded))
    .orderBy(valueHolders.name, valueHolders.id)
    .limit(LIMITS.examples)

  const outcomes = new Map(change.conversions.map(({ key, outcome }) => [key, outcome]))
  return rows.map(({ key, ...row }) => {
    const outcome = outcomes.get(key)
    const problem =
      outcome && !outcome.ok ? outcome.problem : switchTo(change.next.machineContextOnly).problem
    return { ...row, message: describeProblem(problem, actor.language) }
  })
}

async function countNewlyIncomplete(actor: Actor, { current, next }: FieldChange): Promise<number> {
  const isDue = (field: Definition): boolean => field.required && field.defaultValue === null
  if (!isDue(next) || (isDue(current) && sameScope(current, next))) return 0
  // Counted before any switch between item and links, since the values have not crossed yet.
  const lacking = lacksValue({ ...next, machineContextOnly: current.machineContextOnly })
  const alreadyDue = isDue(current) ? covers(current, valueHolders) : sql`false`
  return db().$count(
    valueHolders,
    and(lacking, not(alreadyDue), eq(valueHolders.live, true), onVisibleSite(actor, valueHolders.siteId)),
  )
}
