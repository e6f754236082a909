import { sql, type SQL } from 'drizzle-orm'
import {
  bigint,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
  uuid,
  type IndexBuilder,
} from 'drizzle-orm/pg-core'
import type { TrashType } from '../../../../shared/records/kinds'
import { users } from './accounts'
import { creationTime, ginIndex, idColumn } from './columns'

/** One user action. */
export const changes = pgTable(
  'changes',
  {
    id: idColumn(),
    action: text().notNull(),
    actorId: uuid().references(() => users.id),
    createdAt: creationTime(),
    /** For a revert or an undo: the action that it took back. */
    revertedId: uuid(),
  },
  (table) => [
    index().on(table.createdAt),
    index().on(table.actorId),
    index()
      .on(table.revertedId)
      .where(sql`reverted_id is not null`),
  ],
)

export const IS_PACK = sql`pack_size is not null`

/**
 * One row that an action wrote, or a pack of rows that an import created. Only the `record_history` trigger inserts
 * here. See `history/packs.ts`.
 */
export const changeEntries = pgTable(
  'change_entries',
  {
    /** The order within one change. Each connection takes numbers in blocks, so they do not order changes. */
    id: bigint({ mode: 'number' }).generatedByDefaultAsIdentity({ cache: 1000 }),
    /** No foreign key, whose check would slow every import: only the trigger writes it, from the change under way. */
    changeId: uuid().notNull(),
    tableName: text().notNull(),
    rowId: uuid().notNull(),
    /** The record that the row belongs to, such as a link's machine. Site limits are checked on that record. */
    ownerId: uuid().notNull(),
    before: json(),
    after: json(),
    packSize: integer(),
    /** Null for catalog items, which are their own owners. */
    packRowIds: uuid().array(),
    /** Only for rows of the catalog. Any other pack has one owner. */
    packOwnerIds: uuid().array(),
    packSnapshots: json().array(),
  },
  (table) => [
    primaryKey({ columns: [table.changeId, table.id] }),
    index().on(table.ownerId),
    // Values are most of the entries, and nothing looks one up by its own id.
    index()
      .on(table.rowId)
      .where(sql`row_id <> owner_id and table_name <> 'field_values'`),
    index('change_entries_deleted_index')
      .on(table.rowId)
      .where(sql`before is not null and after is null and table_name <> 'field_values'`),
    index('change_entries_pack_index').on(table.changeId).where(IS_PACK),
    ginIndex('change_entries_pack_owners_index', sql`pack_owner_ids`).where(sql`pack_owner_ids is not null`),
  ],
)

/** One deletion, under the id of the deleted record. Every row that went with it points here. */
export const trash = pgTable('trash', {
  id: uuid().primaryKey(),
  type: text().$type<TrashType>().notNull(),
  name: text().notNull(),
  ownerId: uuid().notNull(),
  deletedBy: uuid().references(() => users.id),
  deletedAt: creationTime(),
})

export const trashColumn = () => ({ trashId: uuid().references(() => trash.id) })

export const LIVE: SQL = sql`trash_id is null`

export function trashIndex(table: string): IndexBuilder {
  return index(`${table}_trash_index`)
    .on(sql`trash_id`)
    .where(sql`trash_id is not null`)
}

/** The answers to recent writes that carried an idempotency key. */
export const idempotencyKeys = pgTable('replays', {
  key: text().primaryKey(),
  /** Null for a queued write, and for a request that version 1 answered. */
  contentHash: text(),
  /** For a write from a device's queue: a hash that names that queue. */
  queue: text(),
  result: text(),
  createdAt: creationTime(),
})
