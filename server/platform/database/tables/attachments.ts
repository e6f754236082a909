import { sql } from 'drizzle-orm'
import { boolean, check, index, integer, pgTable, text, unique, uniqueIndex, uuid } from 'drizzle-orm/pg-core'
import { DOCUMENT_TYPES } from '../../../../shared/choices'
import { users } from './accounts'
import { blobs } from './blobs'
import { categories, items, sites } from './catalog'
import {
  creationTime,
  idColumn,
  instant,
  recordColumns,
  searchColumn,
  searchIndex,
  sortableText,
} from './columns'
import { trashColumn, trashIndex } from './history'
import { tasks } from './tasks'

/** A comment or a document is attached to exactly one of these. */
const attachmentColumns = () => ({
  ...recordColumns(),
  ...trashColumn(),
  itemId: uuid().references(() => items.id),
  siteId: uuid().references(() => sites.id),
  categoryId: uuid().references(() => categories.id),
  taskId: uuid().references(() => tasks.id),
  ownerId: uuid()
    .notNull()
    .generatedAlwaysAs(sql`coalesce(item_id, site_id, category_id, task_id)`),
})

const ONE_OWNER = sql`num_nonnulls(item_id, site_id, category_id, task_id) = 1`

export const comments = pgTable(
  'comments',
  {
    ...attachmentColumns(),
    content: text().notNull(),
    authorId: uuid().references(() => users.id),
    resolvedBy: uuid().references(() => users.id),
    resolvedAt: instant(),
    convertedTaskId: uuid().references(() => tasks.id, { onDelete: 'set null' }),
    ...searchColumn(sql`searchable(content, null)`),
  },
  (table) => [
    check('comments_one_owner', ONE_OWNER),
    index().on(table.ownerId),
    index().on(table.createdAt),
    index().on(table.convertedTaskId),
    index('comments_open_index')
      .on(table.createdAt)
      .where(sql`resolved_at is null`),
    searchIndex('comments'),
    trashIndex('comments'),
  ],
)

const fileColumns = () => ({
  revision: integer().notNull().default(1),
  filename: text().notNull(),
  mimeType: text().notNull(),
  sha256: text()
    .notNull()
    .references(() => blobs.sha256),
  uploadedBy: uuid().references(() => users.id),
  uploadedAt: creationTime(),
})

export const documents = pgTable(
  'documents',
  {
    ...attachmentColumns(),
    /** A comment's file has the comment's owner too, so one rule decides who may see it. */
    commentId: uuid().references(() => comments.id),
    name: sortableText().notNull(),
    ...fileColumns(),
    type: text({ enum: DOCUMENT_TYPES }).notNull().default('documentation'),
    position: integer().notNull(),
    ...searchColumn(sql`searchable(name || ' ' || filename, null)`),
    isCover: boolean().notNull().default(false),
  },
  (table) => [
    check('documents_one_owner', ONE_OWNER),
    index().on(table.ownerId),
    uniqueIndex('documents_cover_unique')
      .on(table.itemId)
      .where(sql`is_cover`),
    index().on(table.commentId),
    index().on(table.sha256),
    index().on(table.createdAt),
    searchIndex('documents'),
    trashIndex('documents'),
  ],
)

const documentReference = () => ({
  id: idColumn(),
  documentId: uuid()
    .notNull()
    .references(() => documents.id, { onDelete: 'cascade' }),
})

/** The files that a document had before its current one. */
export const documentRevisions = pgTable(
  'document_revisions',
  { ...documentReference(), ...fileColumns() },
  (table) => [
    unique('document_revisions_unique').on(table.documentId, table.revision),
    index().on(table.sha256),
  ],
)

export const shareLinks = pgTable(
  'share_links',
  {
    ...documentReference(),
    expiresAt: instant().notNull(),
    createdBy: uuid().references(() => users.id),
    createdAt: creationTime(),
  },
  (table) => [index().on(table.documentId)],
)
