import { randomUUID } from 'node:crypto'
import { and, eq, not, sql } from 'drizzle-orm'
import { renamedOption, type ConversionChoices } from '#shared/fields/convert-value'
import type { Actor } from '#server/features/records/access/actor'
import { assertCategories, visibleItems } from '#server/features/records/access/find-records'
import { anyOf, insertMany, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { categories, fieldCategories, fieldOptions, fields, items } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import type { Definition } from './define-field'
import type { OptionRow } from './read-fields'

export async function assertScopeExists(actor: Actor, field: Definition): Promise<void> {
  await assertCategories('categoryIds', field.kind, field.categoryIds)
  if (!field.machineId) return
  const isMachine = and(eq(items.id, field.machineId), eq(items.kind, 'machine'), visibleItems(actor))
  if ((await db().$count(items, isMachine)) === 0) throw invalid('machineId', 'unknownReference')
}

/**
 * Writes a definition and its categories. Options are written separately, before and after the values are converted.
 */
export async function storeDefinition({
  categoryIds,
  options: _,
  archived,
  ...columns
}: Definition): Promise<void> {
  await db()
    .insert(fields)
    .values({ ...columns, archivedAt: archived ? sql`now()` : null })
    .onConflictDoUpdate({
      target: fields.id,
      set: {
        ...columns,
        archivedAt: archived ? sql`coalesce(${fields.archivedAt}, now())` : null,
        version: sql`${fields.version} + 1`,
      },
    })

  // A category in the trash is kept, so that restoring it gives it its fields back.
  const isLive = sql`${fieldCategories.categoryId} in (select ${categories.id} from ${categories} where ${categories.trashId} is null)`
  const isDropped =
    columns.scope === 'categories'
      ? and(isLive, not(anyOf(fieldCategories.categoryId, categoryIds)))
      : undefined
  await db()
    .delete(fieldCategories)
    .where(and(eq(fieldCategories.fieldId, columns.id), isDropped))
  if (categoryIds.length === 0) return
  await db()
    .insert(fieldCategories)
    .values(categoryIds.map((categoryId) => ({ fieldId: columns.id, categoryId })))
    .onConflictDoNothing()
}

/** The option rows of a definition. A renamed option keeps its id, so no value needs rewriting. */
export function planOptions(
  field: Definition,
  existing: OptionRow[],
  choices: ConversionChoices = {},
): OptionRow[] {
  return field.options.map((label, position) => {
    const heirs = existing.filter((option) => renamedOption(option.label, choices) === label)
    const kept = heirs.find((option) => option.label === label) ?? heirs[0]
    return { id: kept?.id ?? randomUUID(), fieldId: field.id, label, position }
  })
}

/** Writes new and changed options. Those that go are removed once no value names them. */
export async function storeOptions(planned: OptionRow[], existing: OptionRow[]): Promise<void> {
  const isStored = (option: OptionRow): boolean => existing.some(({ id }) => id === option.id)
  await updateMany(fieldOptions, planned.filter(isStored))
  await insertMany(
    fieldOptions,
    planned.filter((option) => !isStored(option)),
  )
}

export async function removeOtherOptions(fieldId: string, planned: OptionRow[]): Promise<void> {
  const isPlanned = anyOf(
    fieldOptions.id,
    planned.map(({ id }) => id),
  )
  await db()
    .delete(fieldOptions)
    .where(and(eq(fieldOptions.fieldId, fieldId), not(isPlanned)))
}
