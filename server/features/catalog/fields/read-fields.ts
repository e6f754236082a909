import { and, eq, isNotNull, isNull, or, sql, type SQL } from 'drizzle-orm'
import type { Page } from '#shared/schemas/common'
import type { CustomField, FieldQuery } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { placeIsVisible } from '#server/features/records/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { columnList, readRows } from '#server/platform/database/read-rows'
import {
  categories,
  fieldCategories,
  fieldOptions,
  fields,
  publicColumns,
} from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const { archivedAt: _, ...storedColumns } = publicColumns(fields)

const fieldColumns = {
  ...storedColumns,
  archived: sql<boolean>`${fields.archivedAt} is not null`,
  options: subquery(
    sql<
      string[]
    >`to_json(array(select ${fieldOptions.label} from ${fieldOptions} where ${fieldOptions.fieldId} = ${fields.id} order by ${fieldOptions.position}))`,
  ),
  categoryIds: subquery(sql<string[]>`to_json(array(
    select ${fieldCategories.categoryId} from ${fieldCategories} join ${categories} on ${categories.id} = ${fieldCategories.categoryId}
    where ${fieldCategories.fieldId} = ${fields.id} and ${categories.trashId} is null order by ${categories.name}
  ))`),
}
const fieldList = columnList(fieldColumns)

/** Definitions in field order, archived ones included. */
export function loadFields(condition: SQL | undefined): Promise<CustomField[]> {
  return readRows(
    fieldList,
    sql`from ${fields} where ${and(isNull(fields.trashId), condition)} order by ${fields.orderIndex}, ${fields.createdAt}, ${fields.id}`,
  )
}

export function listsCategory(categoryIds: string[]): SQL {
  return sql`${fields.id} in (select ${fieldCategories.fieldId} from ${fieldCategories} where ${anyOf(fieldCategories.categoryId, categoryIds)})`
}

export function visibleFields(actor: Actor): SQL | undefined {
  return or(isNull(fields.machineId), placeIsVisible(actor, fields.machineId))
}

export async function readField(actor: Actor, id: string): Promise<CustomField> {
  return found(await loadFields(and(eq(fields.id, id), visibleFields(actor))))
}

export function listFields(actor: Actor, query: FieldQuery): Promise<Page<CustomField>> {
  const condition = and(
    isNull(fields.trashId),
    visibleFields(actor),
    query.kind && eq(fields.kind, query.kind),
    query.scope && eq(fields.scope, query.scope),
    query.categoryId ? givenToCategory(query.categoryId) : undefined,
    query.machineId ? eq(fields.machineId, query.machineId) : undefined,
    { true: isNotNull(fields.archivedAt), false: isNull(fields.archivedAt), any: undefined }[query.archived],
    matchesColumns([fields.name], query.q),
  )
  const { orderIndex, name, createdAt } = fields
  const order = ordering(
    query.sort ?? 'orderIndex',
    { orderIndex, name, createdAt },
    sql`(${createdAt}, ${fields.id})`,
  )
  return paginate(
    query,
    db()
      .select(fieldColumns)
      .from(fields)
      .where(condition)
      .orderBy(...order),
    { from: fields, where: condition },
  )
}

function givenToCategory(id: string): SQL | undefined {
  const isCommon = and(
    eq(fields.scope, 'all'),
    sql`${fields.kind} = (select ${categories.kind} from ${categories} where ${categories.id} = ${id})`,
  )
  return or(isCommon, listsCategory([id]))
}

export type OptionRow = typeof fieldOptions.$inferSelect

export async function loadOptions(definitions: Pick<CustomField, 'id' | 'options'>[]): Promise<OptionRow[]> {
  const ids = definitions.filter((field) => field.options.length > 0).map((field) => field.id)
  return ids.length === 0 ? [] : db().select().from(fieldOptions).where(anyOf(fieldOptions.fieldId, ids))
}
