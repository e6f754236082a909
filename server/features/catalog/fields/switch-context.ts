import { sql, type SQL } from 'drizzle-orm'
import type { Problem } from '#shared/messages/problem'
import { db } from '#server/platform/database/client'
import { valueHolders } from '#server/platform/database/tables'
import { VALUE_COLUMNS } from './value-columns'

// A value that cannot cross over stays where it is. It is listed with the field's set-aside values,
// and counts again if the field is switched back.

interface Switch {
  /** The values that cannot cross, as a condition on `value_holders`. */
  stranded: (fieldId: string) => SQL
  problem: Problem
  apply: (fieldId: string) => Promise<void>
}

const content = (table: string): SQL =>
  sql.raw(`jsonb_build_array(${table}.text_value, ${table}.number_value, ${table}.option_id,
    ${table}.boolean_value, ${table}.date_value, ${table}.set_aside)`)

const toContext: Switch = {
  stranded: () => sql`(${valueHolders.linkId} is null and ${valueHolders.itemId} not in (
    select item_id from links where trash_id is null and item_id is not null
  ))`,
  problem: { key: 'notInstalled' },
  async apply(fieldId) {
    await db().execute(sql`
      insert into field_values (field_id, link_id, ${VALUE_COLUMNS})
      select field_id, links.id, ${VALUE_COLUMNS}
      from field_values join links using (item_id) where field_id = ${fieldId}
      on conflict do nothing`)
    await db().execute(sql`
      delete from field_values own where field_id = ${fieldId} and exists (
        select from links join field_values copy on copy.link_id = links.id and copy.field_id = ${fieldId}
        where links.item_id = own.item_id and links.trash_id is null and ${content('copy')} = ${content('own')}
      )`)
  },
}

/** The items whose links, and whose own waiting value, do not all agree. */
function disagreeingItems(fieldId: string): SQL {
  return sql`
    select coalesce(links.item_id, candidate.item_id) as id
    from field_values candidate left join links on links.id = candidate.link_id
    where field_id = ${fieldId} and links.trash_id is null
    group by 1 having count(distinct ${content('candidate')}) > 1`
}

const toPlain: Switch = {
  stranded: (fieldId) =>
    sql`(${valueHolders.linkId} is not null and ${valueHolders.itemId} in (${disagreeingItems(fieldId)}))`,
  problem: { key: 'conflictingValues' },
  async apply(fieldId) {
    await db().execute(sql`
      insert into field_values (field_id, item_id, ${VALUE_COLUMNS})
      select distinct on (links.item_id) field_id, links.item_id, ${VALUE_COLUMNS}
      from field_values join links on links.id = link_id
      where field_id = ${fieldId} and links.trash_id is null
        and not exists (select from (${disagreeingItems(fieldId)}) disagreeing where disagreeing.id = links.item_id)
      on conflict do nothing`)
    await db().execute(sql`
      delete from field_values copy using links, field_values own
      where copy.field_id = ${fieldId} and links.id = copy.link_id
        and own.field_id = ${fieldId} and own.item_id = links.item_id and ${content('copy')} = ${content('own')}`)
  },
}

/** How values move when a field becomes context-only, or stops being so. */
export function switchTo(machineContextOnly: boolean): Switch {
  return machineContextOnly ? toContext : toPlain
}
