import { sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { Problem } from '#shared/messages/problem'
import { db } from '#server/platform/database/client'
import { fieldValues, links, valueHolders } from '#server/platform/database/tables'
import { VALUE_COLUMNS } from './value-columns'

const own = alias(fieldValues, 'own')
const copy = alias(fieldValues, 'copy')
const candidate = alias(fieldValues, 'candidate')

// When a field switches between being valued on items and on links, a value that cannot move stays where it is. It is
// listed with the field's set-aside values, and applies again if the field is switched back.

interface Switch {
  /** The values that cannot move, as a condition on `value_holders`. */
  stranded: (fieldId: string) => SQL
  problem: Problem
  apply: (fieldId: string) => Promise<void>
}

const content = (row: typeof own | typeof copy | typeof candidate): SQL =>
  sql`jsonb_build_array(${row.textValue}, ${row.numberValue}, ${row.optionId}, ${row.booleanValue}, ${row.dateValue}, ${row.recordId}, ${row.setAside})`

const toContext: Switch = {
  stranded: () => sql`(${valueHolders.linkId} is null and ${valueHolders.itemId} not in (
    select ${links.itemId} from ${links} where ${links.trashId} is null and ${links.itemId} is not null
  ))`,
  problem: { key: 'notInstalled' },
  async apply(fieldId) {
    await db().execute(sql`
      insert into ${fieldValues} (field_id, link_id, ${VALUE_COLUMNS})
      select ${fieldValues.fieldId}, ${links.id}, ${VALUE_COLUMNS}
      from ${fieldValues} join ${links} using (item_id) where ${fieldValues.fieldId} = ${fieldId}
      on conflict do nothing`)
    await db().execute(sql`
      delete from ${fieldValues} ${own} where ${own.fieldId} = ${fieldId} and exists (
        select from ${links} join ${fieldValues} ${copy} on ${copy.linkId} = ${links.id} and ${copy.fieldId} = ${fieldId}
        where ${links.itemId} = ${own.itemId} and ${links.trashId} is null and ${content(copy)} = ${content(own)}
      )`)
  },
}

/** The items whose links have different values, or a value other than the one left on the item by an earlier switch. */
function disagreeingItems(fieldId: string): SQL {
  return sql`
    select coalesce(${links.itemId}, ${candidate.itemId}) as id
    from ${fieldValues} ${candidate} left join ${links} on ${links.id} = ${candidate.linkId}
    where ${candidate.fieldId} = ${fieldId} and ${links.trashId} is null
    group by 1 having count(distinct ${content(candidate)}) > 1`
}

const toPlain: Switch = {
  stranded: (fieldId) =>
    sql`(${valueHolders.linkId} is not null and ${valueHolders.itemId} in (${disagreeingItems(fieldId)}))`,
  problem: { key: 'conflictingValues' },
  async apply(fieldId) {
    await db().execute(sql`
      insert into ${fieldValues} (field_id, item_id, ${VALUE_COLUMNS})
      select distinct on (${links.itemId}) ${fieldValues.fieldId}, ${links.itemId}, ${VALUE_COLUMNS}
      from ${fieldValues} join ${links} on ${links.id} = ${fieldValues.linkId}
      where ${fieldValues.fieldId} = ${fieldId} and ${links.trashId} is null
        and not exists (select from (${disagreeingItems(fieldId)}) disagreeing where disagreeing.id = ${links.itemId})
      on conflict do nothing`)
    await db().execute(sql`
      delete from ${fieldValues} ${copy} using ${links}, ${fieldValues} ${own}
      where ${copy.fieldId} = ${fieldId} and ${links.id} = ${copy.linkId}
        and ${own.fieldId} = ${fieldId} and ${own.itemId} = ${links.itemId} and ${content(copy)} = ${content(own)}`)
  },
}

/** How values move when a field becomes context-only, or stops being so. */
export function switchTo(machineContextOnly: boolean): Switch {
  return machineContextOnly ? toContext : toPlain
}
