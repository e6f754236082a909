import { and, eq, isNotNull, isNull, not, or, sql, type SQL } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { HeldValue } from '#shared/schemas/fields'
import type { IncompleteQuery, IncompleteRecord } from '#shared/schemas/values'
import type { Actor } from '#server/features/records/access/actor'
import { visibleLinks } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { fields, fieldValues, links, valueHolders } from '#server/platform/database/tables'
import { heldValues, shownValuesOf } from './plan-field-change'
import { listsCategory, loadFields, readField } from './read-fields'
import { holderLabelColumns, isOnOwnSide, joinsHolder, lacksValue, readableValue } from './value-columns'

const holderNames = { name: valueHolders.name, machineName: valueHolders.machineName }
const holderMatches = ({ q }: ListQuery): SQL | undefined => matchesColumns(Object.values(holderNames), q)
const holderOrder = ({ sort }: ListQuery): SQL[] => ordering(sort ?? 'name', holderNames, valueHolders.id)

/** The values that a change of the field could not carry over, with the records that still keep them. */
export async function listSetAside(
  actor: Actor,
  fieldId: string,
  query: ListQuery,
): Promise<Page<HeldValue>> {
  const field = await readField(actor, fieldId)
  const condition = shownValuesOf(
    actor,
    fieldId,
    and(or(isNotNull(fieldValues.setAside), not(sql`(${isOnOwnSide(field)})`)), holderMatches(query)),
  )
  return paginate(
    query,
    db()
      .select({ ...holderLabelColumns, value: readableValue })
      .from(fieldValues)
      .innerJoin(valueHolders, joinsHolder)
      .where(condition)
      .orderBy(...holderOrder(query)),
    { from: heldValues, where: condition },
  )
}

/** The items and links that lack a required value, in a category or a machine. */
export async function listIncomplete(actor: Actor, query: IncompleteQuery): Promise<Page<IncompleteRecord>> {
  const { categoryId, machineId } = query
  const due = await loadFields(
    and(
      eq(fields.required, true),
      isNull(fields.defaultValue),
      isNull(fields.archivedAt),
      categoryId ? or(not(eq(fields.scope, 'categories')), listsCategory([categoryId])) : undefined,
    ),
  )
  const names = due.map((field) => sql`case when ${lacksValue(field)} then ${field.name} end`)
  const missing = sql<string[]>`to_json(array_remove(array[${sql.join(names, sql`, `)}]::text[], null))`

  const condition = and(
    or(sql`false`, ...due.map(lacksValue)),
    eq(valueHolders.live, true),
    holderMatches(query),
    onVisibleSite(actor, valueHolders.siteId),
    categoryId ? eq(valueHolders.categoryId, categoryId) : undefined,
    // The machine itself, its links, and the catalog items that they hold.
    machineId
      ? sql`${valueHolders.id} = any(array(
          select unnest(array[${links.id}, ${links.itemId}]) from ${links} where ${and(eq(links.machineId, machineId), visibleLinks(actor))}
        ) || ${machineId}::uuid)`
      : undefined,
  )
  return paginate(
    query,
    db()
      .select({ ...holderLabelColumns, missing })
      .from(valueHolders)
      .where(condition)
      .orderBy(...holderOrder(query)),
    { from: valueHolders, where: condition },
  )
}
