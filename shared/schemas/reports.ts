import { z } from 'zod'
import { REPORT_RANKINGS, REPORT_RECORDS, TASK_TYPES } from '../choices'
import { CATALOG_KINDS } from '../kinds'
import { day, id, listQuery } from './common'
import { fileFormatQuery } from './imports'

export const scopeQuery = z.object({
  siteId: id.optional(),
  locationId: id.optional().describe('With the locations inside it'),
  categoryId: id.optional().describe('Of machines'),
  machineId: id.optional(),
})
export type ScopeQuery = z.infer<typeof scopeQuery>

export const reportQuery = scopeQuery.extend({
  from: day.optional().describe('By default, the first of the twelve months that end with `to`'),
  to: day.optional().describe("By default, today. Both days are included, in each site's time zone"),
})
export type ReportQuery = z.infer<typeof reportQuery>

export const reportListQuery = listQuery.extend(reportQuery.shape)
export type ReportListQuery = z.infer<typeof reportListQuery>

export const partReportQuery = listQuery.extend({ ...scopeQuery.shape, itemId: id.optional() })
export type PartReportQuery = z.infer<typeof partReportQuery>

export const recordsQuery = reportListQuery.extend({
  figure: z.enum(REPORT_RECORDS).default('failures'),
  type: z.enum(TASK_TYPES).optional().describe('Of tasks'),
})
export type RecordsQuery = z.infer<typeof recordsQuery>

export const REPORT_TABLES = [
  'summary',
  'months',
  'machines',
  'records',
  'partLives',
  'lives',
  'earlyWear',
  'noSpare',
  'partsAhead',
] as const
export const reportExportQuery = recordsQuery.extend({
  ...fileFormatQuery.shape,
  itemId: id.optional(),
  table: z.enum(REPORT_TABLES).default('machines'),
})
export type ReportExportQuery = z.infer<typeof reportExportQuery>

const reliabilitySchema = z.object({
  failures: z
    .int()
    .describe('Unplanned stops in the period. Those of a machine that overlap or touch count as one'),
  downtimeHours: z.number(),
  plannedStopHours: z.number().describe('Without the hours that are downtime too'),
  periodHours: z.number(),
  mtbfHours: z.number().nullable().describe('Null with no failure'),
  mttrHours: z.number().nullable(),
  availability: z.number().nullable().describe('From 0 to 1. Null if the whole period is a planned stop'),
})
export type Reliability = z.infer<typeof reliabilitySchema>

export const machineFiguresSchema = reliabilitySchema.extend({
  machineId: id,
  machineName: z.string(),
  siteName: z.string().nullable(),
  faults: z.int().describe('Tasks of the type `fault` that were finished, with a stop or without'),
  cost: z.string().describe('Of the tasks that were closed in the period'),
})
export type MachineFigures = z.infer<typeof machineFiguresSchema>

const workSchema = z.object({
  costs: z.record(z.enum(['labour', 'parts', 'other', 'total']), z.string()),
  finished: z.record(z.enum(TASK_TYPES), z.int()),
  due: z.int().describe('Planned tasks that fell due, with the skipped ones and the dates that were missed'),
  onTime: z.int(),
})
export type Work = z.infer<typeof workSchema>

const monthSchema = workSchema.extend({
  from: z.iso.date(),
  to: z.iso.date(),
  ...reliabilitySchema.pick({ downtimeHours: true }).shape,
  failures: z.int().describe('Those that began in it, or before the period'),
})
export type Month = z.infer<typeof monthSchema>

export const summarySchema = z.object({
  from: z.iso.date(),
  to: z.iso.date(),
  machineCount: z.int(),
  ...reliabilitySchema.shape,
  ...workSchema.shape,
  months: z.array(monthSchema),
  backlog: z
    .array(z.object({ fromDays: z.int(), count: z.int(), overdue: z.int(), estimateMinutes: z.int() }))
    .describe('The tasks that are open now, by age'),
  worst: z.record(z.enum(REPORT_RANKINGS), z.array(machineFiguresSchema)).describe('Ten machines at most'),
})
export type Summary = z.infer<typeof summarySchema>

export const reportRecordSchema = z.object({
  taskId: id.nullable(),
  number: z.int().nullable(),
  title: z.string().nullable().describe('That of the task, or the note of a stop'),
  machineId: id.nullable(),
  machineName: z.string().nullable(),
  date: z.iso.date().describe('When the stop began, or when the task was closed, due or created'),
  hours: z.number().nullable().describe('Of a stop within the period, or of the time spent on a task'),
  cost: z.string().nullable(),
  verdict: z.enum(['onTime', 'late', 'skipped', 'overdue']).nullable(),
  missed: z.int(),
})
export type ReportRecord = z.infer<typeof reportRecordSchema>

const part = z.object({
  itemId: id,
  kind: z.enum(CATALOG_KINDS),
  name: z.string(),
  reference: z.string().nullable(),
})
const place = z.object({ linkId: id, machineId: id, machineName: z.string() })
const use = {
  meanUse: z.number().nullable().describe('On the counter of the machine'),
  useUnit: z.string().nullable(),
}

export const partLifeSchema = part.extend({
  lives: z.int().describe('How often it was replaced'),
  meanDays: z.number(),
  shortestDays: z.number(),
  longestDays: z.number(),
  ...use,
  fitted: z.int().describe('Those that are still installed, which the means leave out'),
  fittedMeanDays: z.number().nullable(),
})
export type PartLife = z.infer<typeof partLifeSchema>

export const lifeSchema = part.extend({
  ...place.shape,
  fittedAt: z.iso.datetime(),
  replacedAt: z.iso.datetime(),
  days: z.number(),
  use: z.number().nullable(),
  useUnit: z.string().nullable(),
})
export type Life = z.infer<typeof lifeSchema>

export const earlyWearSchema = part.extend({
  ...place.shape,
  lives: z.int(),
  meanDays: z.number(),
  usualDays: z.number().describe('The median life of the part in other places'),
})
export type EarlyWear = z.infer<typeof earlyWearSchema>

const shelf = part.extend({ siteId: id, siteName: z.string(), unit: z.string().nullable() })

export const noSpareSchema = shelf.extend({
  machineCount: z.int(),
  machineNames: z.array(z.string()).describe('The first three'),
  elsewhere: z.string().describe('The stock of the other sites'),
})
export type NoSpare = z.infer<typeof noSpareSchema>

export const partAheadSchema = shelf.extend({
  needed: z.string(),
  inStock: z.string(),
  short: z.string(),
  shortFrom: z.iso.date().nullable().describe('The date of the first job that the stock does not cover'),
})
export type PartAhead = z.infer<typeof partAheadSchema>
