import { sql } from 'drizzle-orm'
import { check, date, index, integer, pgTable, text, uuid, type AnyPgColumn } from 'drizzle-orm/pg-core'
import { PRIORITIES, RECURRENCE_BASES, RECURRENCE_UNITS, TASK_STATUSES } from '../../../../shared/choices'
import { users } from './accounts'
import { items, sites } from './catalog'
import { instant, recordColumns, searchColumn, searchIndex, sortableText } from './columns'
import { trashColumn, trashIndex } from './history'
import { links } from './machines'

export const tasks = pgTable(
  'tasks',
  {
    ...recordColumns(),
    ...trashColumn(),
    title: sortableText().notNull(),
    description: text(),
    status: text({ enum: TASK_STATUSES }).notNull().default('open'),
    priority: text({ enum: PRIORITIES }).notNull().default('normal'),
    dueDate: date(),
    assigneeId: uuid().references(() => users.id),
    machineId: uuid().references(() => items.id),
    /** Only for a task with no machine. With neither, the task is common to all sites. */
    siteId: uuid().references(() => sites.id),
    linkId: uuid().references(() => links.id, { onDelete: 'set null' }),
    recurEvery: integer(),
    recurUnit: text({ enum: RECURRENCE_UNITS }),
    recurFrom: text({ enum: RECURRENCE_BASES }),
    /** The date that the series counts from, so that a series on the 31st returns to the 31st after February. */
    recurAnchor: date(),
    /** Unique, so that a task gives rise to the next one once, whoever finishes it and however often. */
    previousTaskId: uuid()
      .unique('tasks_previous_unique')
      .references((): AnyPgColumn => tasks.id, { onDelete: 'set null' }),
    createdBy: uuid().references(() => users.id),
    completedBy: uuid().references(() => users.id),
    completedAt: instant(),
    ...searchColumn(sql`searchable(title || ' ' || coalesce(description, ''), null)`),
  },
  (table) => [
    check(
      'tasks_status',
      sql`status in ('open', 'in_progress', 'done') and (status = 'done') = (completed_at is not null)`,
    ),
    check(
      'tasks_recurrence',
      sql`num_nonnulls(recur_every, recur_unit, recur_from) in (0, 3) and recur_every > 0`,
    ),
    check('tasks_link', sql`link_id is null or machine_id is not null`),
    check('tasks_site', sql`site_id is null or machine_id is null`),
    index().on(table.machineId),
    index()
      .on(table.siteId)
      .where(sql`site_id is not null`),
    index().on(table.linkId),
    index().on(table.assigneeId),
    // One for each order of the lists, so that a page is found without sorting ten years of tasks.
    index('tasks_next_index').on(sql`(status = 'done')`, table.dueDate),
    index('tasks_recent_index').on(sql`(status = 'done')`, table.createdAt.desc().nullsFirst()),
    index().on(table.createdAt),
    index().on(table.completedAt.desc()),
    index('tasks_unfinished_index')
      .on(table.dueDate)
      .where(sql`status <> 'done'`),
    searchIndex('tasks'),
    trashIndex('tasks'),
  ],
)
