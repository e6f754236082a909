import { bigint, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core'
import { creationTime } from './columns'

/** Stored bytes, once for each content. They lie in storage as numbered chunks under `storageKey`. */
export const blobs = pgTable('blobs', {
  sha256: text().primaryKey(),
  storageKey: uuid().notNull().unique('blobs_storage_key_unique'),
  size: bigint({ mode: 'number' }).notNull(),
  chunkSize: integer().notNull(),
  createdAt: creationTime(),
})

/** Storage keys that belong to no blob: uploads under way, and leftovers for the sweep to remove. */
export const looseKeys = pgTable('loose_keys', {
  storageKey: uuid().primaryKey(),
  createdAt: creationTime(),
})
