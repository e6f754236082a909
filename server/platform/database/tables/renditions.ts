import { sql } from 'drizzle-orm'
import { index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'
import { TEXT_STATUSES } from '../../../../shared/schemas/documents'
import { blobs } from './blobs'

// All of this is derived from stored bytes, once for each content, and can be made again.

export const renditions = pgTable(
  'renditions',
  {
    sha256: text()
      .primaryKey()
      .references(() => blobs.sha256, { onDelete: 'cascade' }),
    mimeType: text().notNull(),
    pictureStatus: text({ enum: ['pending', 'ready', 'none'] }).notNull(),
    thumbnailSha256: text().references(() => blobs.sha256),
    previewSha256: text().references(() => blobs.sha256),
    textStatus: text({ enum: TEXT_STATUSES }).notNull(),
  },
  (table) => [index().on(table.thumbnailSha256), index().on(table.previewSha256)],
)

export const documentPages = pgTable(
  'document_pages',
  {
    sha256: text()
      .notNull()
      .references(() => renditions.sha256, { onDelete: 'cascade' }),
    page: integer().notNull(),
    content: text().notNull(),
    searchText: text()
      .notNull()
      .generatedAlwaysAs(sql`searchable(content, null)`),
  },
  (table) => [
    primaryKey({ columns: [table.sha256, table.page] }),
    index('document_pages_search_index').using('gin', table.searchText.op('gin_trgm_ops')),
  ],
)
