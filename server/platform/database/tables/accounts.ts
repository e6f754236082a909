import { sql } from 'drizzle-orm'
import { boolean, check, index, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core'
import { ROLES } from '../../../../shared/roles'
import { creationTime, idColumn, instant, recordColumns, sortableText } from './columns'

/** Never deleted, only deactivated: history and comments keep naming their author. */
export const users = pgTable(
  'users',
  {
    ...recordColumns(),
    name: sortableText().notNull(),
    email: text().notNull().unique(),
    role: text({ enum: ROLES }).notNull(),
    active: boolean().notNull().default(true),
    passwordHash: text(),
    passwordChangedAt: creationTime(),
    /** When an administrator last made a link to choose a password. It is here for the history. */
    passwordLinkAt: instant(),
    /** Who the user is at an OpenID provider, from their first sign-in there. */
    openIdIssuer: text(),
    openIdSubject: text(),
  },
  (table) => [
    unique('users_open_id_unique').on(table.openIdIssuer, table.openIdSubject),
    check('users_role', sql`role in ('viewer', 'manager', 'admin')`),
  ],
)

export const sessions = pgTable(
  'sessions',
  {
    secretHash: text().primaryKey(),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
)

export const tokens = pgTable(
  'tokens',
  {
    id: idColumn(),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    name: sortableText().notNull(),
    secretHash: text().notNull(),
    createdAt: creationTime(),
  },
  (table) => [unique('tokens_secret_unique').on(table.secretHash), index().on(table.userId)],
)

/** Generated once, and shared by every server on this database. */
export const secrets = pgTable('secrets', {
  name: text().primaryKey(),
  value: text().notNull(),
})

export const failedSignIns = pgTable(
  'failed_sign_ins',
  { email: text().notNull(), address: text().notNull(), createdAt: creationTime() },
  (table) => [index().on(table.email)],
)
