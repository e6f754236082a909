import { sql } from 'drizzle-orm'
import {
  bigint,
  boolean,
  date,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from 'drizzle-orm/pg-core'
import { MAIL_SECURITIES, NOTICE_KINDS, type MailTiming, type NoticeKind } from '../../../../shared/notices'
import type { EventType } from '../../../../shared/records/kinds'
import { users } from './accounts'
import { creationTime, idColumn, instant, recordColumns, sortableText } from './columns'

const ofUser = () =>
  uuid()
    .notNull()
    .references(() => users.id)

/** For rows that wait to be sent. `sendAt` is the time of the next attempt, and null when none is to come. */
const sendingColumns = () => ({ sendAt: instant(), attempts: integer().notNull().default(0) })
const sendingIndex = (table: string) =>
  index(`${table}_sending_index`)
    .on(sql`send_at`)
    .where(sql`send_at is not null`)

/** How far the event log has been turned into notices and deliveries. It has one row, from the first event. */
export const eventCursor = pgTable('event_cursor', {
  id: boolean().primaryKey().default(true),
  position: bigint({ mode: 'number' }).notNull(),
})

/** It holds no text. Its records are read when it is shown or mailed, with the access that its user has then. */
export const notices = pgTable(
  'notices',
  {
    id: idColumn(),
    userId: ofUser(),
    kind: text({ enum: NOTICE_KINDS }).notNull(),
    recordIds: uuid().array().notNull(),
    actorId: uuid().references(() => users.id),
    createdAt: creationTime(),
    readAt: instant(),
    inDigest: boolean().notNull(),
    ...sendingColumns(),
  },
  (table) => [index().on(table.userId, table.createdAt), sendingIndex('notices')],
)

/** Who has been told that a task is due or overdue, so that nobody is told twice. */
export const reminders = pgTable(
  'reminders',
  {
    taskId: uuid().notNull(),
    userId: ofUser(),
    kind: text({ enum: NOTICE_KINDS }).notNull(),
    dueDate: date().notNull(),
  },
  (table) => [primaryKey({ columns: [table.taskId, table.userId, table.kind, table.dueDate] })],
)

export const mailChoices = pgTable('mail_choices', {
  userId: ofUser().primaryKey(),
  timings: jsonb().$type<Partial<Record<NoticeKind, MailTiming>>>().notNull(),
  language: text().notNull(),
  timeZone: text().notNull(),
})

/** It has one row, or none while no mail is sent. The password is in `secrets`, out of the history's reach. */
export const mailServers = pgTable('mail_servers', {
  ...recordColumns(),
  host: text().notNull(),
  port: integer().notNull(),
  security: text({ enum: MAIL_SECURITIES }).notNull(),
  username: text(),
  sender: text().notNull(),
  /** The address at which the administrator reached Millwright, for the links in mails. */
  appUrl: text().notNull(),
})

export const passwordLinks = pgTable(
  'password_links',
  {
    id: idColumn(),
    userId: ofUser(),
    /** A link that goes by mail gets its secret as it leaves, so that no secret waits in the database. */
    secretHash: text().unique('password_links_secret_unique'),
    language: text().notNull(),
    createdAt: creationTime(),
    expiresAt: instant(),
    ...sendingColumns(),
  },
  (table) => [index().on(table.userId)],
)

/** The signing secret of each is in `secrets`. */
export const webhooks = pgTable('webhooks', {
  ...recordColumns(),
  name: sortableText().notNull(),
  url: text().notNull(),
  eventTypes: text().array().$type<EventType[]>().notNull(),
  timeoutSeconds: integer().notNull(),
  active: boolean().notNull(),
})

export const webhookDeliveries = pgTable(
  'webhook_deliveries',
  {
    id: idColumn(),
    webhookId: uuid()
      .notNull()
      .references(() => webhooks.id, { onDelete: 'cascade' }),
    eventType: text().$type<EventType>().notNull(),
    /** Text, since the signature covers its exact bytes. */
    body: text().notNull(),
    createdAt: creationTime(),
    ...sendingColumns(),
    attemptedAt: instant(),
    deliveredAt: instant(),
    responseStatus: integer(),
    error: text(),
  },
  (table) => [index().on(table.webhookId, table.createdAt), sendingIndex('webhook_deliveries')],
)

export const calendarFeeds = pgTable('calendar_feeds', {
  userId: ofUser().primaryKey(),
  secretHash: text().notNull().unique('calendar_feeds_secret_unique'),
  language: text().notNull(),
  createdAt: creationTime(),
})
