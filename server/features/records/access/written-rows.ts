import { or, sql, type SQL } from 'drizzle-orm'
import { isSameUnit } from '#shared/numbers/units'
import { db } from '#server/platform/database/client'
import { countsInItemUnit, links } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import type { Actor } from './actor'
import { HIDDEN_OWNER, onVisibleSite, ownerIsVisible } from './site-limits'

/**
 * The one rule for side effects: an action of a user who is limited to some sites changes nothing on the others.
 * It is checked from the rows that the action wrote, so it holds for every action, by whatever way it wrote them.
 */
export async function assertWroteWithinSites(actor: Actor): Promise<void> {
  if (!actor.siteIds) return
  const [written] = await db().execute<{ isElsewhere: boolean; isDefinition: boolean }>(
    sql`select exists (${rowsOfOtherSites(actor)}) as "isElsewhere", exists (${definitionRows()}) as "isDefinition"`,
  )
  if (written?.isElsewhere || (written?.isDefinition && (await redefinesElsewhere(actor))))
    throw refusal('forbidden', 'reachesOtherSites')
}

/** Most actions write none of these, and are spared the checks of `SHARED_DEFINITIONS`. */
function definitionRows(): SQL {
  return sql`select from ${WRITTEN} and table_name in ('fields', 'field_options', 'field_categories')
    union all select from ${changed('items', 'category_id', 'unit', 'trash_id')}`
}

async function redefinesElsewhere(actor: Actor): Promise<boolean> {
  const effects = SHARED_DEFINITIONS.map((effect) => sql`exists (${effect(actor)})`)
  return (await db().execute(sql`select where ${or(...effects)}`)).length > 0 || relabelsElsewhere(actor)
}

/** Whether an item got another unit, and not merely another spelling, while other sites count in it. */
async function relabelsElsewhere(actor: Actor): Promise<boolean> {
  const changes = await db().execute<{ from: string | null; to: string | null }>(sql`
    select distinct before ->> 'unit' as from, after ->> 'unit' as to from ${changed('items', 'unit')}
    where changed.id in (
      select item_id from stock_levels where ${isElsewhere(actor, sql`site_id`)}
      union all select item_id from ${links} where ${countsInItemUnit} and not ${ownerIsVisible(actor, links.machineId)}
    )`)
  return changes.some(({ from, to }) => !isSameUnit(from ?? 'pcs', to ?? 'pcs'))
}

const WRITTEN = sql`change_entries entry where change_id = current_change()`

/** The rows that stand on another site, or stood there before the action. */
function rowsOfOtherSites(actor: Actor): SQL {
  const stoodElsewhere = sql`not ${onVisibleSite(actor, sql`(before ->> 'site_id')::uuid`)}
    or not ${ownerIsVisible(actor, sql`coalesce((before ->> 'machine_id')::uuid, row_id)`)}`
  // A purge checks itself before it gives its entries the hidden owner.
  return sql`select from ${WRITTEN} and owner_id <> ${HIDDEN_OWNER}
    and (not ${ownerIsVisible(actor, sql`owner_id`)} or before is not null and table_name <> 'field_values' and (${stoodElsewhere}))`
}

/** The rows of a table that were deleted, or changed in one of the columns, as `changed`. */
function changed(table: string, ...columns: string[]): SQL {
  const differs = columns.map((key) => sql`before ->> ${key}::text is distinct from after ->> ${key}::text`)
  return sql`(select row_id as id, before, after from ${WRITTEN}
    and table_name = ${table} and before is not null and ${or(...differs)}) changed`
}

const isElsewhere = (actor: Actor, siteId: SQL): SQL => sql`not ${onVisibleSite(actor, siteId)}`

/** The values of the other sites' machines and installations, those in the trash included, as `held`. */
const valuesElsewhere = (actor: Actor): SQL => sql`(
  select field_id, option_id, category_id from field_values
  join value_holders holder on holder.id = coalesce(field_values.item_id, field_values.link_id)
  where ${isElsewhere(actor, sql`holder.site_id`)}
) held`

/** Whether a field lists the category of `holder`, or did so until this action. */
const listsHolder = (fieldId: SQL): SQL => sql`holder.category_id in (
  select category_id from field_categories where field_id = ${fieldId}
  union all select (before ->> 'category_id')::uuid from ${WRITTEN}
    and table_name = 'field_categories' and (before ->> 'field_id')::uuid = ${fieldId}
)`

/** The machines and installations of other sites that have no value in a field, as `holder`. */
const isEmptyElsewhere = (actor: Actor, fieldId: SQL): SQL => sql`
  holder.live and ${isElsewhere(actor, sql`holder.site_id`)} and not exists (
    select from field_values own where own.field_id = ${fieldId} and own.set_aside is null
      and (own.item_id = holder.id or own.link_id = holder.id)
  )`

/**
 * A shared row can change what another site's data says while none of that site's rows is written: 6 bar becomes
 * 6 psi when the field's unit is relabelled. Names, prices and plain values of the catalog are common, and stay free.
 */
const SHARED_DEFINITIONS: ((actor: Actor) => SQL)[] = [
  // The meaning of a field, for the values that other sites hold in it.
  (
    actor,
  ) => sql`select from ${changed('fields', 'type', 'unit', 'machine_context_only', 'archived_at', 'trash_id')}
    join ${valuesElsewhere(actor)} on held.field_id = changed.id`,
  (actor) => sql`select from ${changed('field_options', 'label')}
    join ${valuesElsewhere(actor)} on held.option_id = changed.id`,

  // The categories of a field, for the values that it would no longer apply to.
  (actor) => sql`select from ${changed('field_categories', 'category_id')}
    join ${valuesElsewhere(actor)} on held.field_id = (before ->> 'field_id')::uuid and held.category_id = (before ->> 'category_id')::uuid
    join fields on fields.id = held.field_id and fields.scope <> 'all'`,
  (actor) => sql`select from ${changed('fields', 'scope')}
    join ${valuesElsewhere(actor)} on held.field_id = changed.id
    where after ->> 'scope' <> 'all'
      and not exists (select from field_categories listed where (listed.field_id, listed.category_id) = (held.field_id, held.category_id))`,

  // The default of a field, for the records of other sites that show it.
  (actor) => sql`select
    from ${changed('fields', 'default_value', 'unit', 'machine_context_only', 'scope', 'archived_at', 'trash_id')}
    join value_holders holder on holder.kind = before ->> 'kind'
      and (holder.link_id is not null) = (before ->> 'machine_context_only')::boolean
    where coalesce(before ->> 'default_value', after ->> 'default_value') is not null
      and (before ->> 'scope' = 'all' or ${listsHolder(sql`changed.id`)}) and ${isEmptyElsewhere(actor, sql`changed.id`)}`,
  (actor) => sql`select from ${changed('field_categories', 'category_id')}
    join fields on fields.id = (before ->> 'field_id')::uuid and fields.default_value is not null and fields.scope <> 'all'
    join value_holders holder on holder.category_id = (before ->> 'category_id')::uuid
      and (holder.link_id is not null) = fields.machine_context_only
    where ${isEmptyElsewhere(actor, sql`fields.id`)}`,

  // A default that comes to show on other sites: that of a new field, or of one that gains a category or a record.
  (actor) => sql`select from fields
    join value_holders holder on holder.kind = fields.kind and (holder.link_id is not null) = fields.machine_context_only
    where default_value is not null and archived_at is null and fields.trash_id is null and ${isEmptyElsewhere(actor, sql`fields.id`)}
      and case scope
        when 'all' then fields.id in (
          select row_id from ${WRITTEN} and table_name = 'fields' and before ->> 'scope' is distinct from 'all')
        when 'categories' then (fields.id, holder.category_id) in (
          select (after ->> 'field_id')::uuid, (after ->> 'category_id')::uuid from ${WRITTEN} and table_name = 'field_categories'
        ) or holder.item_id in (select id from ${changed('items', 'category_id')}) and ${listsHolder(sql`fields.id`)}
      end`,

  // The category of a catalog item, for the settings that it gives to installations on other sites.
  (actor) => sql`select from ${changed('items', 'category_id')}
    join value_holders holder on holder.item_id = changed.id and ${isElsewhere(actor, sql`holder.site_id`)}
    join field_categories listed on listed.category_id = (before ->> 'category_id')::uuid
    join fields on fields.id = listed.field_id and fields.machine_context_only and fields.trash_id is null
    where fields.default_value is not null or exists (select from field_values where link_id = holder.id and field_id = fields.id)`,

  // A catalog item that goes to the trash, or comes back, for its shelves on other sites.
  (actor) => sql`select from ${changed('items', 'trash_id')}
    join stock_levels shelf on shelf.item_id = changed.id and ${isElsewhere(actor, sql`shelf.site_id`)}`,
]
