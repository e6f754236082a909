import { jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import { CHORES, type ChoreRun, type Finding } from '../../../../shared/schemas/administration'
import { creationTime } from './columns'

/** How the last backup and the last check went. */
export const choreRuns = pgTable('chore_runs', {
  chore: text({ enum: CHORES }).primaryKey(),
  status: text().$type<ChoreRun['status']>().notNull(),
  at: creationTime(),
  error: text(),
  findings: jsonb().$type<Finding[]>().notNull(),
})
