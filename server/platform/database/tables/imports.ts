import { integer, jsonb, pgTable, primaryKey, real, text, uuid } from 'drizzle-orm/pg-core'
import { IMPORT_KINDS } from '../../../../shared/choices'
import type { Named } from '../../../../shared/schemas/common'
import {
  IMPORT_STATUSES,
  type ColumnChoice,
  type ImportOptions,
  type ImportReport,
} from '../../../../shared/schemas/imports'
import { users } from './accounts'
import { blobs } from './blobs'
import { creationTime, idColumn, instant, NOW } from './columns'
import { changes } from './history'

/** An uploaded spreadsheet and the state of its import. What it wrote is in the history, under `changeId`. */
export const imports = pgTable('imports', {
  id: idColumn(),
  filename: text().notNull(),
  sha256: text()
    .notNull()
    .references(() => blobs.sha256),
  status: text({ enum: IMPORT_STATUSES }).notNull().default('ready'),
  options: jsonb().$type<ImportOptions>().notNull(),
  report: jsonb().$type<ImportReport>().notNull(),
  progress: real().notNull().default(0),
  error: text(),
  changeId: uuid().references(() => changes.id),
  kept: jsonb().$type<Named[]>().notNull().default([]),
  totalKept: integer().notNull().default(0),
  createdBy: uuid().references(() => users.id),
  createdAt: creationTime(),
  /** Updated regularly while its commit or undo runs, to detect one that was killed. */
  heartbeatAt: instant('beat_at').notNull().default(NOW),
})

/** How a file was mapped, for the next one of its kind that has the same headers. */
export const importMappings = pgTable(
  'import_mappings',
  {
    /** A checksum of the headers. */
    headers: text().notNull(),
    kind: text({ enum: IMPORT_KINDS }).notNull(),
    mapping: jsonb().$type<ColumnChoice[]>().notNull(),
    usedAt: creationTime(),
  },
  (table) => [primaryKey({ columns: [table.headers, table.kind] })],
)
