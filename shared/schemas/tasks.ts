import { z } from 'zod'
import { PRIORITIES, RECURRENCE_BASES, RECURRENCE_UNITS, TASK_STATUSES } from '../choices'
import { LIMITS } from '../limits'
import { clearable, id, listQuery, longText, name, quantity, record, repeatable, versioned } from './common'

export type TaskStatus = (typeof TASK_STATUSES)[number]

const day = z.iso.date().regex(/^(19|2\d)/)

const recurrenceSchema = z.object({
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
})
export type CreateTask = z.infer<typeof createTaskSchema>

export const updateTaskSchema = createTaskSchema.partial().extend(versioned)
export type UpdateTask = z.infer<typeof updateTaskSchema>

export const finishTaskSchema = z.object({
  parts: z
    .array(
      z.object({ itemId: id, quantity, siteId: clearable(id).describe('By default, that of the machine') }),
    )
    .max(LIMITS.partsPerTask)
    .default([]),
  replacementItemId: clearable(id).describe('Records that this item now stands on the link of the task'),
  note: longText,
})
export type FinishTask = z.infer<typeof finishTaskSchema>

export const taskQuery = listQuery.extend({
  status: repeatable(z.enum(TASK_STATUSES)),
  priority: z.enum(PRIORITIES).optional(),
  assigneeId: id.optional(),
  machineId: id.optional(),
  linkId: id.optional(),
  siteId: id.optional(),
  overdue: z.stringbool().optional(),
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
})
export type Task = z.infer<typeof taskSchema>
