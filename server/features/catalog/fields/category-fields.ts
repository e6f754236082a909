import { and, eq, isNull, sql } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { categories, fieldCategories, fields, NOW, trash } from '#server/platform/database/tables'
import { listsCategory } from './read-fields'

/** Archives the fields whose last category goes to the trash. Otherwise they would apply to every item. */
export async function archiveFieldsLeftWithout(categoryId: string): Promise<void> {
  const hasNoCategory = sql`not exists (
    select from ${fieldCategories} join ${categories} on ${categories.id} = ${fieldCategories.categoryId}
    where ${fieldCategories.fieldId} = ${fields.id} and ${categories.trashId} is null
  )`
  await db()
    .update(fields)
    .set({ archivedAt: NOW })
    .where(and(listsCategory([categoryId]), isNull(fields.archivedAt), hasNoCategory))
}

/**
 * Brings back the fields that a category's deletion archived. They are recognised by having the deletion's timestamp.
 */
export async function unarchiveFieldsOf(categoryId: string): Promise<void> {
  const deletedAt = sql`(select ${trash.deletedAt} from ${trash} where ${trash.id} = ${categoryId})`
  await db()
    .update(fields)
    .set({ archivedAt: null })
    .where(and(listsCategory([categoryId]), eq(fields.archivedAt, deletedAt)))
}
