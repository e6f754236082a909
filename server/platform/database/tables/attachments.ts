import { sql } from 'drizzle-orm'
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  pgTable,
  text,
  unique,
  uniqueIndex,
  uuid,
  type ExtraConfigColumn,
} from 'drizzle-orm/pg-core'
import { DOCUMENT_TYPES } from '../../../../shared/choices'
import { users } from './accounts'
import { batches } from './batches'
import { blobs } from './blobs'
import { categories, items, sites, suppliers } from './catalog'
import {
  creationTime,
  idColumn,
  instant,
  recordColumns,
  searchColumn,
  searchIndex,
  sortableText,
} from './columns'
import { requests } from './faults'
import { trashColumn, trashIndex } from './history'
import { links } from './machines'
import { plans } from './plans'
import { tasks } from './tasks'

/** A comment or a document is attached to exactly one of these. What is attached to an installation names its machine too. */
const attachmentColumns = (owners: string) => ({
  ...recordColumns(),
  ...trashColumn(),
  itemId: uuid().references(() => items.id),
  siteId: uuid().references(() => sites.id),
  categoryId: uuid().references(() => categories.id),
  taskId: uuid().references(() => tasks.id),
  supplierId: uuid().references(() => suppliers.id),
  linkId: uuid(),
  ownerId: uuid()
    .notNull()
    .generatedAlwaysAs(sql.raw(`coalesce(${owners})`)),
})

const attachmentRules = (
  name: string,
  owners: string,
  table: Record<'itemId' | 'linkId' | 'taskId' | 'ownerId', ExtraConfigColumn>,
) => [
  check(`${name}_one_owner`, sql.raw(`num_nonnulls(${owners}) = 1`)),
  foreignKey({
    name: `${name}_link_fk`,
    columns: [table.itemId, table.linkId],
    foreignColumns: [links.machineId, links.id],
  }),
  check(`${name}_link_has_machine`, sql`link_id is null or item_id is not null`),
  index().on(table.ownerId),
  index()
    .on(table.linkId)
    .where(sql`link_id is not null`),
  // Without it, removing 40,000 imported tasks would read this table once for each.
  index()
    .on(table.taskId)
    .where(sql`task_id is not null`),
  searchIndex(name),
  trashIndex(name),
]

const COMMENT_OWNERS = 'item_id, site_id, category_id, task_id, supplier_id'
const DOCUMENT_OWNERS = `${COMMENT_OWNERS}, batch_id, plan_id, request_id`

export const comments = pgTable(
  'comments',
  {
    ...attachmentColumns(COMMENT_OWNERS),
    content: text().notNull(),
    authorId: uuid().references(() => users.id),
    resolvedBy: uuid().references(() => users.id),
    resolvedAt: instant(),
    convertedTaskId: uuid().references(() => tasks.id, { onDelete: 'set null' }),
    ...searchColumn(sql`searchable(content, null)`),
  },
  (table) => [
    ...attachmentRules('comments', COMMENT_OWNERS, table),
    index().on(table.createdAt),
    index()
      .on(table.itemId)
      .where(sql`item_id is not null`),
    index().on(table.convertedTaskId),
    index('comments_open_index')
      .on(table.createdAt)
      .where(sql`resolved_at is null`),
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
    ...attachmentColumns(DOCUMENT_OWNERS),
    /** A document with no owner yet waits in the inbox, under the batch that brought it. */
    batchId: uuid().references(() => batches.id),
    planId: uuid().references(() => plans.id),
    requestId: uuid().references(() => requests.id),
    /** A plan's document, as one of its tasks got it. Only that task lists it. */
    isCopy: boolean(),
    /**
     * A document that is shown on several records has a row for each, and they are kept in step. The later rows hold
     * the id of the first here. It is no foreign key, since the first may be purged.
     */
    seriesId: uuid(),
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
    ...attachmentRules('documents', DOCUMENT_OWNERS, table),
    index()
      .on(table.planId)
      .where(sql`plan_id is not null`),
    index()
      .on(table.seriesId)
      .where(sql`series_id is not null`),
    index()
      .on(table.batchId)
      .where(sql`batch_id is not null`),
    uniqueIndex('documents_cover_unique')
      .on(table.itemId)
      .where(sql`is_cover`),
    index().on(table.commentId),
    index().on(table.sha256),
    index().on(table.createdAt),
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
