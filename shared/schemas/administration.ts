import { z } from 'zod'

export const BACKUP_NAME = /^millwright-\d{8}T\d{6}Z-(manual|scheduled|upgrade|restore)\.zip$/

export const backupParams = z.object({ name: z.string().regex(BACKUP_NAME) })

const storedBackupSchema = z.object({
  name: z.string(),
  reason: z.enum(['manual', 'scheduled', 'upgrade', 'restore']),
  size: z.int(),
  createdAt: z.iso.datetime(),
})
export type StoredBackup = z.infer<typeof storedBackupSchema>

export const CHECKS = [
  'missingFiles',
  'alteredFiles',
  'orphanedFiles',
  'brokenTrees',
  'misplacedLinks',
  'mistypedValues',
  'danglingValues',
  'recordsOnDeleted',
  'unbalancedStock',
  'changedCollations',
] as const
export type CheckName = (typeof CHECKS)[number]

const findingSchema = z.object({ check: z.enum(CHECKS), count: z.int(), examples: z.array(z.string()) })
export type Finding = z.infer<typeof findingSchema>

export const SCHEDULED_JOBS = ['backup', 'check'] as const
export type ScheduledJob = (typeof SCHEDULED_JOBS)[number]

const runSchema = z.object({
  status: z.enum(['running', 'done', 'failed']),
  at: z.iso.datetime(),
  error: z.string().nullable(),
  findings: z.array(findingSchema),
})
export type JobRun = z.infer<typeof runSchema>

export const administrationSchema = z.object({
  storage: z.enum(['disk', 's3']),
  backupDir: z.string(),
  backupSchedule: z.string().nullable(),
  backupsKept: z.int(),
  backups: z.array(storedBackupSchema),
  lastRuns: z.object({ backup: runSchema.optional(), check: runSchema.optional() }),
})
export type Administration = z.infer<typeof administrationSchema>

/** What needs an administrator, though Millwright still answers. */
export const WARNINGS = [
  'jobQueueDown',
  'backupImpossible',
  'backupFailed',
  'backupIncomplete',
  'backupOverdue',
  'checkFailed',
  'changedCollations',
  'certificateExpiring',
  'certificateUnusable',
  'certificateNameMissing',
] as const
export type Warning = (typeof WARNINGS)[number]

export const healthQuery = z.object({
  strict: z
    .stringbool()
    .optional()
    .describe('Answers 503 if there is a warning, for a monitor that reads only the status'),
})

export const healthSchema = z.object({
  status: z.literal('ok'),
  warnings: z.array(z.enum(WARNINGS)).optional().describe('Left out when there is none'),
})
export type Health = z.infer<typeof healthSchema>
