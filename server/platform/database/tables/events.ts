import { bigint, index, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core'
import type { EventType } from '../../../../shared/records/kinds'
import { idColumn } from './columns'

/** The event log, for notifications and other readers. The details are in the history, under `changeId`. */
export const events = pgTable(
  'events',
  {
    id: idColumn(),
    /** The trigger `number_event` gives it at commit, so that numbers rise in the order of commits and skip none. */
    position: bigint({ mode: 'number' }),
    changeId: uuid().notNull(),
    type: text().$type<EventType>().notNull(),
    recordId: uuid(),
    /** The record that it belongs to. Site limits are checked on that record. */
    ownerId: uuid(),
  },
  (table) => [uniqueIndex('events_position_unique').on(table.position), index().on(table.ownerId)],
)
