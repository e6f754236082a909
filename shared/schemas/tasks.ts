import { z } from 'zod'
import {
  CRITICALITIES,
  PRIORITIES,
  RECURRENCE_BASES,
  RECURRENCE_UNITS,
  TASK_DROPS,
  TASK_STATUSES,
  TASK_TYPES,
} from '../choices'
import { CATALOG_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import {
  clearable,
  day,
  id,
  listQuery,
  longText,
  name,
  price,
  quantity,
  record,
  repeatable,
  shortText,
  versioned,
} from './common'
import { neededPartsSchema, stepSchema, stepsSchema } from './steps'

export type TaskStatus = (typeof TASK_STATUSES)[number]

export const minutes = z.int().min(0).max(1_000_000)

export const recurrenceSchema = z.object({
  every: z.int().min(1).max(1000),
  unit: z.enum(RECURRENCE_UNITS),
  from: z.enum(RECURRENCE_BASES).default('due').describe('What the next due date is counted from'),
})
export type Recurrence = z.infer<typeof recurrenceSchema>

export const createTaskSchema = z.object({
  title: name,
  description: longText,
  machineId: clearable(id),
  linkId: clearable(id),
  siteId: clearable(id).describe('For a task with no machine. With no site either, every user sees it'),
  assigneeId: clearable(id),
  dueDate: clearable(day),
  status: z.enum(TASK_STATUSES).optional(),
  priority: z.enum(PRIORITIES).optional(),
  recurrence: recurrenceSchema.nullish(),
  type: z.enum(TASK_TYPES).optional().describe('By default `planned` if it repeats, and else `other`'),
  stopped: z.boolean().optional().describe('Its machine is stopped. The stop ends when the task is closed'),
  estimateMinutes: clearable(minutes),
  steps: stepsSchema.optional(),
  parts: neededPartsSchema.optional().describe('The parts that it will need'),
  placeId: id
    .optional()
    .describe('With no `machineId`: a machine or an installation, as a label names either'),
})
export type CreateTask = z.infer<typeof createTaskSchema>

export const updateTaskSchema = createTaskSchema
  .omit({ placeId: true })
  .partial()
  .extend({
    ...versioned,
    onHold: z.boolean().optional(),
    holdReason: shortText,
    cause: shortText,
    otherCost: clearable(price),
    returnParts: z
      .boolean()
      .optional()
      .describe('When it is reopened, its parts go back to stock, and its fitting is taken back'),
  })
export type UpdateTask = z.infer<typeof updateTaskSchema>

const usedPartSchema = z.object({
  itemId: id,
  quantity,
  siteId: clearable(id).describe('By default, that of the machine'),
  stock: z
    .enum(['all', 'available', 'none'])
    .default('all')
    .describe('How much of it comes from stock. With `all`, too little stock refuses the whole request'),
})
export type UsedPart = z.infer<typeof usedPartSchema>

const timeSpentSchema = z.object({
  minutes,
  userId: clearable(id).describe('By default, the user who asks'),
  personName: shortText.describe('For someone who is no user'),
})
export type TimeSpent = z.infer<typeof timeSpentSchema>

export const finishTaskSchema = z.object({
  parts: z.array(usedPartSchema).max(LIMITS.partsPerTask).default([]),
  replacementItemId: clearable(id).describe(
    'Records that this item now stands on the link of the task. Unless it is among `parts`, it is taken from the stock that there is',
  ),
  note: longText,
  time: z
    .array(timeSpentSchema)
    .max(LIMITS.peoplePerTask)
    .optional()
    .describe('All the time spent. Left out, that of the timers stays'),
  keepOtherTime: z
    .boolean()
    .optional()
    .describe('Those whom `time` does not name keep the time that they have'),
  cause: shortText,
  otherCost: clearable(price),
  ...versioned,
  stillStopped: z.boolean().optional().describe('The stop of its machine goes on'),
})
export type FinishTask = z.infer<typeof finishTaskSchema>

export const dropTaskSchema = z.object({
  note: longText,
  removeStop: z
    .boolean()
    .optional()
    .describe('The stop that it recorded goes to the trash, and counts as no failure'),
})
export type DropTask = z.infer<typeof dropTaskSchema>
export const timerSchema = z.object({ running: z.boolean() })

export const editTasksSchema = createTaskSchema
  .pick({ assigneeId: true, dueDate: true, priority: true })
  .extend({ ids: z.array(id).min(1).max(LIMITS.itemsPerPage) })
export type EditTasks = z.infer<typeof editTasksSchema>

export const taskQuery = listQuery.extend({
  status: repeatable(z.enum(TASK_STATUSES)),
  priority: z.enum(PRIORITIES).optional(),
  assigneeId: id.optional(),
  machineId: id.optional(),
  linkId: id.optional(),
  siteId: id.optional(),
  overdue: z.stringbool().optional(),
  type: repeatable(z.enum(TASK_TYPES)),
  planId: id.optional(),
  onHold: z.stringbool().optional(),
  dueFrom: day.optional(),
  dueTo: day.optional(),
})
export type TaskQuery = z.infer<typeof taskQuery>

export const taskSchema = record.extend({
  title: z.string(),
  description: z.string().nullable(),
  status: z.enum(TASK_STATUSES),
  priority: z.enum(PRIORITIES),
  dueDate: z.iso.date().nullable(),
  overdue: z.boolean(),
  recurrence: recurrenceSchema.nullable(),
  assigneeId: id.nullable(),
  assigneeName: z.string().nullable(),
  machineId: id.nullable(),
  machineName: z.string().nullable(),
  siteId: id.nullable(),
  siteName: z.string().nullable(),
  linkId: id.nullable(),
  linkName: z.string().nullable(),
  nextTaskId: id.nullable(),
  createdById: id.nullable(),
  completedByName: z.string().nullable(),
  completedAt: z.iso.datetime().nullable(),
  number: z.int(),
  reference: z.string().nullable().describe('Its number in the system that it was imported from'),
  type: z.enum(TASK_TYPES),
  onHold: z.boolean(),
  holdReason: z.string().nullable(),
  outcome: z
    .enum(['finished', ...TASK_DROPS])
    .nullable()
    .describe('How a task that is `done` ended'),
  stopped: z.boolean().describe('It has a stop that has not ended'),
  criticality: z.enum(CRITICALITIES).nullable().describe('That of its machine'),
  reporterName: z.string().nullable(),
  planId: id.nullable(),
  dueReading: z
    .object({ total: z.string(), name: z.string(), unit: z.string().nullable() })
    .nullable()
    .describe('For a plan that goes by a meter'),
  missed: z.int().describe('How many dates of its plan passed while it was open'),
  followsTaskId: id.nullable().describe('For a follow-up: the task whose step failed'),
  cause: z.string().nullable(),
  estimateMinutes: z.int().nullable(),
  steps: z.array(stepSchema),
  parts: z.array(
    z.object({
      id,
      itemId: id,
      kind: z.enum(CATALOG_KINDS),
      name: z.string(),
      reference: z.string().nullable(),
      unit: z.string().nullable(),
      quantity: z.string(),
      used: z.boolean().describe('False for a part that it needs'),
      price: z.string().nullable().describe('Of one, on the day that it was used'),
      inStock: z.string().nullable().describe('On the site of the task'),
      bin: z.string().nullable(),
    }),
  ),
  time: z.array(
    z.object({
      id,
      userId: id.nullable(),
      personName: z.string().nullable(),
      minutes: z.int(),
      runningSince: z.iso.datetime().nullable().describe('For a timer that runs'),
    }),
  ),
  minutes: z.int(),
  costs: z.record(z.enum(['labour', 'parts', 'other', 'total']), z.string()),
  attachmentCount: z.int(),
  commentCount: z.int(),
})
export type Task = z.infer<typeof taskSchema>

const pastTaskSchema = taskSchema
  .pick({
    id: true,
    number: true,
    title: true,
    machineName: true,
    completedAt: true,
    completedByName: true,
    cause: true,
  })
  .extend({ note: z.string().nullable().describe('Its last comment'), partNames: z.array(z.string()) })
export type PastTask = z.infer<typeof pastTaskSchema>

export const taskPastSchema = z.object({
  lastTime: pastTaskSchema.nullable().describe('The last time that the same job was done there'),
  earlierFaults: z
    .array(pastTaskSchema)
    .describe('The latest mended faults of the same catalog item, on any machine'),
  causes: z.array(z.string()).describe('Causes that were given lately, the commonest first'),
})
export type TaskPast = z.infer<typeof taskPastSchema>
