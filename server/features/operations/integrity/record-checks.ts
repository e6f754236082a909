import { sql, type SQL } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import { FIELD_TYPE_NAMES, FIELD_TYPES } from '#shared/fields/field-types'
import { ITEM_KINDS, kindsHeldBy } from '#shared/kinds'
import { RECORD_NEEDS, TRASHED_ROWS } from '#server/features/records/kinds/needs'
import { db } from '#server/platform/database/client'
import { VALUE_REFERENCES } from '#server/platform/database/tables'

const allowedPairs = ITEM_KINDS.flatMap((parent) => kindsHeldBy(parent).map((child) => `${parent} ${child}`))
const ownColumnIsEmpty = FIELD_TYPE_NAMES.map(
  (type) => sql`(type = ${type} and ${sql.identifier(snakeCase(FIELD_TYPES[type].column))} is null)`,
)
const machineName = sql`(select name from items where items.id = links.machine_id)`

/** Each query names the records that break one rule. */
const brokenTrees = sql`
  with recursive reached as (
    select id, machine_id from links where parent_link_id is null and trash_id is null
    union all
    select links.id, links.machine_id from reached
    join links on links.machine_id = reached.machine_id and parent_link_id = reached.id and trash_id is null
  )
  select distinct ${machineName} from links where trash_id is null and not exists (select from reached where reached.id = links.id)`

const misplacedLinks = sql`
  select distinct ${machineName} from links join links parent on parent.id = links.parent_link_id
  where parent.kind || ' ' || links.kind not in ${allowedPairs}`

const mistypedValues = sql`
  select distinct name from field_values join fields on fields.id = field_id
  where set_aside is null and (${sql.join(ownColumnIsEmpty, sql` or `)})`

// A restore loads its rows with the triggers that keep these references turned off.
const dangles = Object.entries(VALUE_REFERENCES).map(
  ([column, table]) =>
    sql`select id::text from field_values held where ${sql.identifier(column)} is not null
      and not exists (select from ${table} target where target.id = held.${sql.identifier(column)})`,
)
const danglingValues = sql.join(dangles, sql` union `)

const recordsOnDeleted = sql`
  select distinct trash.name from ${RECORD_NEEDS}
  join (select * from ${TRASHED_ROWS} trashed union select id, id from trash) needed on needed.id = need.needed_id
  join trash on trash.id = needed.trash_id
  where need.trash_id is null`

const unbalancedStock = sql`
  select name from stock_levels level join items on items.id = item_id
  where quantity <> (select coalesce(sum(delta), 0) from stock_movements where item_id = level.item_id and site_id = level.site_id)`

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
