import { sql } from 'drizzle-orm'
import { check, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core'
import { DOCUMENT_TYPES } from '../../../../shared/schemas/documents'
import { users } from './accounts'
import { blobs } from './blobs'
import { categories, items, sites } from './catalog'
import { instant, recordColumns, sortableText } from './columns'
import { trashColumn, trashIndex } from './history'

/** Comments and documents hang on exactly one of these. */
const attachmentColumns = () => ({
  ...recordColumns(),
  ...trashColumn(),
  itemId: uuid().references(() => items.id),
  siteId: uuid().references(() => sites.id),
  categoryId: uuid().references(() => categories.id),
  ownerId: uuid()
    .notNull()
    .generatedAlwaysAs(sql`coalesce(item_id, site_id, category_id)`),
})

const ONE_OWNER = sql`num_nonnulls(item_id, site_id, category_id) = 1`

export const comments = pgTable(
  'comments',
  {
    ...attachmentColumns(),
    content: text().notNull(),
    authorId: uuid().references(() => users.id),
    resolvedBy: uuid().references(() => users.id),
    resolvedAt: instant(),
  },
  (table) => [
    check('comments_one_owner', ONE_OWNER),
    index().on(table.ownerId),
    index().on(table.createdAt),
    trashIndex('comments'),
  ],
)

export const documents = pgTable(
  'documents',
  {
    ...attachmentColumns(),
    /** A comment's file has the comment's owner too, so one rule decides who may see it. */
    commentId: uuid().references(() => comments.id),
    name: sortableText().notNull(),
    filename: text().notNull(),
    mimeType: text().notNull(),
    sha256: text()
      .notNull()
      .references(() => blobs.sha256),
    type: text({ enum: DOCUMENT_TYPES }).notNull().default('documentation'),
    position: integer().notNull(),
    uploadedBy: uuid().references(() => users.id),
  },
  (table) => [
    check('documents_one_owner', ONE_OWNER),
    index().on(table.ownerId),
    index().on(table.commentId),
    index().on(table.sha256),
    trashIndex('documents'),
  ],
)
