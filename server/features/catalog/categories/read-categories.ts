import { and, eq, isNull, type SQL } from 'drizzle-orm'
import type { Category, CategoryQuery, CategorySummary } from '#shared/schemas/categories'
import type { Page } from '#shared/schemas/common'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { readSkeleton } from '#server/features/catalog/skeletons/read-skeleton'
import { db } from '#server/platform/database/client'
import { countOf, ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { categories, items, publicColumns } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const categoryColumns = publicColumns(categories)

function itemCount(actor: Actor, upTo?: number): SQL<number> {
  return countOf({ from: items, where: and(eq(items.categoryId, categories.id), visibleItems(actor)) }, upTo)
}

export function listCategories(actor: Actor, query: CategoryQuery): Promise<Page<CategorySummary>> {
  const { name, code, kind, createdAt } = categories
  const condition = and(
    isNull(categories.trashId),
    query.kind && eq(kind, query.kind),
    matchesColumns([name, code], query.q),
  )
  const order = ordering(query.sort ?? 'name', { name, code, kind, createdAt }, categories.id)
  return paginate(
    query,
    db()
      .select({ ...categoryColumns, itemCount: itemCount(actor, query.countUpTo) })
      .from(categories)
      .where(condition)
      .orderBy(...order),
    { from: categories, where: condition },
  )
}

export async function readCategory(actor: Actor, id: string): Promise<Category> {
  const category = found(
    await db()
      .select({ ...categoryColumns, itemCount: itemCount(actor) })
      .from(categories)
      .where(and(eq(categories.id, id), isNull(categories.trashId))),
  )
  return { ...category, skeleton: await readSkeleton(id) }
}
