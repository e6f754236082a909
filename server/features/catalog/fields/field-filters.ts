import { and, eq, or, sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { readValue } from '#shared/fields/convert-value'
import { FIELD_TYPES, type ValueColumn } from '#shared/fields/field-types'
import { LISTED_LABEL, splitLabels } from '#shared/fields/label-lists'
import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { id as idSchema } from '#shared/schemas/common'
import type { CustomField } from '#shared/schemas/fields'
import type { Facet, ListedItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleLinks } from '#server/features/records/access/find-records'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { countRows } from '#server/platform/database/lists'
import {
  fieldOptions,
  fields,
  fieldValues,
  items,
  links,
  TEXT_SORT_KEY,
} from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { invalid, invalidInputs } from '#server/platform/errors'
import { loadRecordFinder, type RecordFinder } from './linked-records'
import { loadFields, visibleFields } from './read-fields'
import { covers, linkedName, linkedRecord, wireValue } from './value-columns'

const host = alias(items, 'host')

const FIELD_KEY = /^-?field\.([^.]*)(?:\.(min|max))?$/
const OPERATORS = { min: sql`>=`, max: sql`<=` }
const INSTALLATIONS_SHOWN = 10

interface Comparable {
  stored: SQL
  /** Turns the canonical string of a filter into SQL that compares with the column. */
  given: (value: string, field: CustomField) => SQL
  /** What a sort goes by, where that is not the whole value. */
  sortKey?: SQL
}

/** How the values of each column compare. */
const COMPARABLE: Record<ValueColumn, Comparable> = {
  textValue: {
    stored: sql`fold(${fieldValues.textValue}) collate natural_order`,
    given: (value) => sql`fold(${value})`,
    sortKey: TEXT_SORT_KEY,
  },
  numberValue: { stored: sql`${fieldValues.numberValue}`, given: (value) => sql`${value}::numeric` },
  booleanValue: { stored: sql`${fieldValues.booleanValue}`, given: (value) => sql`${value}::text::boolean` },
  dateValue: { stored: sql`${fieldValues.dateValue}`, given: (value) => sql`${value}::date` },
  optionId: {
    stored: subquery(
      sql`(select ${fieldOptions.position} from ${fieldOptions} where ${fieldOptions.id} = ${fieldValues.optionId})`,
    ),
    given: (value, field) => sql`${field.options.indexOf(value)}::int`,
  },
  recordId: {
    stored: sql`${fieldValues.recordId}`,
    given: (value) => sql`${value}::uuid`,
    sortKey: sql`(${linkedName} collate natural_order)`,
  },
}

const LIST_OF_LABELS: Comparable = {
  stored: sql`${fieldValues.textValue}`,
  given: (value) => sql`${value}::text`,
  sortKey: TEXT_SORT_KEY,
}

const comparable = ({ type }: CustomField): Comparable =>
  type === 'multiselect' ? LIST_OF_LABELS : COMPARABLE[FIELD_TYPES[type].column]

/** The labels of a multiple choice, each as it is written in the list. */
const labelsIn = (list: SQL): SQL =>
  sql`array(select label[1] from regexp_matches(${list}, ${LISTED_LABEL}, 'g') label)`

export interface FieldCriteria {
  condition?: SQL
  /** Where stored values of items alone decide: the ids of the items that pass, those in the trash included. */
  passingIds?: SQL
  /** The sort keys that the query names, for `ordering`. */
  sortChoices?: Record<string, SQL>
  /** With a filter on a context field: the links of an item that pass it. */
  installations?: SQL<NonNullable<ListedItem['installations']>>
  /** With a sort by a field that has no default: the ids of the items that have a value, in order. */
  valuedIds?: (condition: SQL | undefined) => SQL
}

/** Reads a list's `field.<id>` filters and sort. Like the merge, they count a default where nothing is stored. */
export async function readFieldCriteria(
  actor: Actor,
  kind: ItemKind,
  query: Record<string, unknown> & { sort?: string },
): Promise<FieldCriteria> {
  const filterKeys = Object.keys(query).filter((key) => key.startsWith('field.') && String(query[key]) !== '')
  const sortKey = query.sort?.match(/^-?(field\..*)$/)?.[1]
  const keys = sortKey ? [...filterKeys, sortKey] : filterKeys
  if (keys.length === 0) return {}

  const definitions = await loadFields(
    and(
      anyOf(
        fields.id,
        keys.flatMap((key) => fieldIdOf(key) ?? []),
      ),
      eq(fields.kind, kind),
      visibleFields(actor),
    ),
  )
  function fieldOf(key: string, path: string): CustomField {
    const field = definitions.find(({ id }) => id === fieldIdOf(key))
    if (!field) throw invalid(path, 'unknownReference')
    return field
  }

  const typedFor = (key: string): string[] => [query[key]].flat().map(String)
  const finder = await loadRecordFinder(
    filterKeys.filter((key) => fieldOf(key, key).type === 'record').flatMap(typedFor),
  )
  const filters = [...Map.groupBy(filterKeys, (key) => fieldOf(key, key))].map(([field, itsKeys]) => {
    const test = (value: SQL): SQL | undefined =>
      and(...itsKeys.map((key) => passes(value, key, { ...field, ...finder }, typedFor(key))))
    return { field, test, condition: showsValue(field, test) }
  })
  const isStoredAlone = filters.every(({ field }) => !field.machineContextOnly && field.defaultValue === null)
  const passing = filters.map(
    ({ field, test }) =>
      sql`select ${fieldValues.itemId} from ${fieldValues} where ${fieldValues.fieldId} = ${field.id} and ${fieldValues.itemId} is not null and ${test(comparable(field).stored)}`,
  )
  const conditionsOn = (context: boolean): (SQL | undefined)[] =>
    filters.filter(({ field }) => field.machineContextOnly === context).map(({ condition }) => condition)
  // One single installation must pass all the filters on context fields.
  const passingLinks =
    conditionsOn(true).length > 0
      ? sql`${links.itemId} = ${items.id} and ${and(visibleLinks(actor), ...conditionsOn(true))}`
      : undefined

  return {
    condition: and(
      ...conditionsOn(false),
      passingLinks && sql`exists (select from ${links} where ${passingLinks})`,
    ),
    passingIds: isStoredAlone && passing.length > 0 ? sql.join(passing, sql` intersect `) : undefined,
    installations:
      passingLinks &&
      sql`to_json(array(
      select json_build_object('linkId', ${links.id}, 'machineId', ${links.machineId}, 'machineName', ${host.name})
      from ${links} join ${items} ${host} on ${host.id} = ${links.machineId} where ${passingLinks} order by ${host.name} limit ${INSTALLATIONS_SHOWN}
    ))`,
    ...(sortKey && sorting(sortKey, fieldOf(sortKey, 'sort'), query.sort !== sortKey)),
  }
}

/** With a count in this range, listing the ids that pass is quicker than looking up the values of item after item. */
const WORTH_LISTING = { from: 300, to: 20_000 }

/** Where stored values alone decide, their index tells how many catalog items pass, and so how best to test one. */
export async function countPassing({
  passingIds,
  condition,
}: FieldCriteria): Promise<{ count: number; condition?: SQL } | undefined> {
  if (!passingIds) return undefined
  const trashed = sql`select ${items.id} from ${items} where ${items.trashId} is not null`
  const count = await countRows({
    from: sql`(${passingIds}) passing (id)`,
    where: sql`id not in (${trashed})`,
  })
  const isWorthListing = count >= WORTH_LISTING.from && count <= WORTH_LISTING.to
  // `is true` makes the list a hash to test against, where the planner would make it a join.
  return { count, condition: isWorthListing ? sql`(${items.id} in (${passingIds})) is true` : condition }
}

function fieldIdOf(key: string): string | undefined {
  return idSchema.safeParse(FIELD_KEY.exec(key)?.[1]).data
}

function passes(
  value: SQL,
  key: string,
  field: CustomField & RecordFinder,
  typed: string[],
): SQL | undefined {
  const bound = FIELD_KEY.exec(key)?.[2]
  const operator = bound === 'min' || bound === 'max' ? OPERATORS[bound] : sql`=`
  return or(
    ...typed.map((text) => {
      const reading = readValue(text, { ...field, min: null, max: null })
      if (!reading.ok) throw invalidInputs([{ path: key, label: field.name, problem: reading.problem }])
      const given = comparable(field).given(reading.value, field)
      return field.type === 'multiselect'
        ? sql`${labelsIn(value)} && ${labelsIn(given)}`
        : sql`${value} ${operator} ${given}`
    }),
  )
}

/** True of the item, or for a context field of the link, whose shown value passes a test. */
function showsValue(field: CustomField, test: (value: SQL) => SQL | undefined): SQL | undefined {
  const { stored, given } = comparable(field)
  const storedPasses = sql`exists (select from ${fieldValues} where ${isOwnValue(field)} and ${test(stored)})`
  if (field.defaultValue === null) return storedPasses
  const showsDefault = and(
    covers(field, items),
    sql`not exists (select from ${fieldValues} where ${isOwnValue(field)} and ${fieldValues.setAside} is null)`,
  )
  return or(storedPasses, and(showsDefault, test(given(field.defaultValue, field))))
}

function isOwnValue({ id, machineContextOnly }: CustomField): SQL {
  return sql`${machineContextOnly ? eq(fieldValues.linkId, links.id) : eq(fieldValues.itemId, items.id)} and ${fieldValues.fieldId} = ${id}`
}

function sorting(key: string, field: CustomField, descending: boolean): FieldCriteria {
  // An item has one context value for each installation, so there is no single value to sort by.
  if (field.machineContextOnly) throw invalid('sort', 'contextValueOnItem')
  const { stored, given, sortKey = stored } = comparable(field)
  const own = sql`(select ${sortKey} from ${fieldValues} where ${isOwnValue(field)})`
  if (field.defaultValue !== null) {
    return {
      sortChoices: {
        [key]: sql`coalesce(${own}, case when ${covers(field, items)} then ${given(field.defaultValue, field)} end)`,
      },
    }
  }
  const direction = sql.raw(descending ? 'desc' : 'asc')
  return {
    sortChoices: { [key]: own },
    valuedIds: (condition) => sql`
      select ${items.id} from ${items} join ${fieldValues} on ${isOwnValue(field)} where ${condition} and ${sortKey} is not null
      order by ${sortKey} ${direction}, ${fieldValues.itemId} ${direction}`,
  }
}

/** The values that a field shows on the items that match, with how many items show each. */
export async function countByValue(
  actor: Actor,
  kind: ItemKind,
  fieldId: string,
  condition: SQL | undefined,
): Promise<Facet[]> {
  const [field] = await loadFields(and(eq(fields.id, fieldId), eq(fields.kind, kind), visibleFields(actor)))
  if (!field) throw invalid('fieldId', 'unknownReference')
  const shown = sql`coalesce(${wireValue}, case when ${covers(field, items)} then ${field.defaultValue}::text end)`
  const isList = field.type === 'multiselect'
  const label = field.type === 'record' ? sql`, ${linkedRecord(sql`value::uuid`)} ->> 'name' as label` : sql``
  const rows = await db().execute<Facet>(sql`
    select value, count(distinct id)::int as count ${label} from (
      select ${items.id}, ${isList ? sql`unnest(${labelsIn(shown)})` : shown} as value
      from ${items} ${field.machineContextOnly ? sql`join ${links} on ${links.itemId} = ${items.id} and ${visibleLinks(actor)}` : sql``}
      left join ${fieldValues} on ${isOwnValue(field)}
      where ${condition}
    ) shown where value is not null group by value order by count desc, value limit ${LIMITS.optionsPerField}`)
  return rows.map((row) => (isList ? { ...row, value: splitLabels(row.value).join() } : row))
}
