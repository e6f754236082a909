import { jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import { SCHEDULED_JOBS, type JobRun, type Finding } from '../../../../shared/schemas/administration'
import { creationTime } from './columns'

/** How the last backup and the last check went. */
export const jobRuns = pgTable('chore_runs', {
  job: text('chore', { enum: SCHEDULED_JOBS }).primaryKey(),
  status: text().$type<JobRun['status']>().notNull(),
  at: creationTime(),
  error: text(),
  findings: jsonb().$type<Finding[]>().notNull(),
})
