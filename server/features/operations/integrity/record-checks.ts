import { sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { snakeCase } from '#shared/text/snake-case'
import { FIELD_TYPE_NAMES, FIELD_TYPES } from '#shared/fields/field-types'
import { ITEM_KINDS, kindsHeldBy } from '#shared/kinds'
import { RECORD_NEEDS, TRASHED_ROWS } from '#server/features/records/kinds/needs'
import { db } from '#server/platform/database/client'
import { nameIn } from '#server/platform/database/subquery'
import {
  fields,
  fieldValues,
  items,
  links,
  stockLevels,
  stockMovements,
  trash,
  VALUE_REFERENCES,
} from '#server/platform/database/tables'

const parentLink = alias(links, 'parent')
const held = alias(fieldValues, 'held')
const level = alias(stockLevels, 'level')

const allowedPairs = ITEM_KINDS.flatMap((parent) => kindsHeldBy(parent).map((child) => `${parent} ${child}`))
const ownColumnIsEmpty = FIELD_TYPE_NAMES.map(
  (type) =>
    sql`(${fields.type} = ${type} and ${sql.identifier(snakeCase(FIELD_TYPES[type].column))} is null)`,
)
const machineName = nameIn(items, links.machineId)

/** Each query names the records that break one rule. */
const brokenTrees = sql`
  with recursive reached as (
    select ${links.id}, ${links.machineId} from ${links} where ${links.parentLinkId} is null and ${links.trashId} is null
    union all
    select ${links.id}, ${links.machineId} from reached
    join ${links} on ${links.machineId} = reached.machine_id and ${links.parentLinkId} = reached.id and ${links.trashId} is null
  )
  select distinct ${machineName} from ${links} where ${links.trashId} is null and not exists (select from reached where reached.id = ${links.id})`

const misplacedLinks = sql`
  select distinct ${machineName} from ${links} join ${links} ${parentLink} on ${parentLink.id} = ${links.parentLinkId}
  where ${parentLink.kind} || ' ' || ${links.kind} not in ${allowedPairs}`

const mistypedValues = sql`
  select distinct ${fields.name} from ${fieldValues} join ${fields} on ${fields.id} = ${fieldValues.fieldId}
  where ${fieldValues.setAside} is null and (${sql.join(ownColumnIsEmpty, sql` or `)})`

// A restore loads its rows with the triggers that keep these references turned off.
const dangles = Object.entries(VALUE_REFERENCES).map(
  ([column, table]) =>
    sql`select ${held.id}::text from ${fieldValues} ${held} where ${sql.identifier(column)} is not null
      and not exists (select from ${table} target where target.id = held.${sql.identifier(column)})`,
)
const danglingValues = sql.join(dangles, sql` union `)

const recordsOnDeleted = sql`
  select distinct ${trash.name} from ${RECORD_NEEDS}
  join (select * from ${TRASHED_ROWS} trashed union select ${trash.id}, ${trash.id} from ${trash}) needed on needed.id = need.needed_id
  join ${trash} on ${trash.id} = needed.trash_id
  where need.trash_id is null`

const unbalancedStock = sql`
  select ${items.name} from ${stockLevels} ${level} join ${items} on ${items.id} = ${level.itemId}
  where ${level.quantity} <> (select coalesce(sum(${stockMovements.delta}), 0) from ${stockMovements} where ${stockMovements.itemId} = ${level.itemId} and ${stockMovements.siteId} = ${level.siteId})`

async function namesFrom(query: SQL): Promise<string[]> {
  return (
    await db().execute<{ name: string }>(sql`select name from (${query}) faults (name) order by 1`)
  ).map(({ name }) => name)
}

export async function checkRecords(): Promise<
  Record<
    | 'brokenTrees'
    | 'misplacedLinks'
    | 'mistypedValues'
    | 'danglingValues'
    | 'recordsOnDeleted'
    | 'unbalancedStock',
    string[]
  >
> {
  return {
    brokenTrees: await namesFrom(brokenTrees),
    misplacedLinks: await namesFrom(misplacedLinks),
    mistypedValues: await namesFrom(mistypedValues),
    danglingValues: await namesFrom(danglingValues),
    recordsOnDeleted: await namesFrom(recordsOnDeleted),
    unbalancedStock: await namesFrom(unbalancedStock),
  }
}
