import { and, eq, isNull, notInArray, sql } from 'drizzle-orm'
import { withUnit } from '#shared/numbers/format-decimal'
import { LIMITS } from '#shared/limits'
import { readDecimal } from '#shared/numbers/decimal'
import type { FillStep, StepDefinition } from '#shared/schemas/steps'
import type { Task } from '#shared/schemas/tasks'
import { visibleMeters } from '#server/features/maintenance/meters/meters'
import { addReading, correctReading, deleteReading } from '#server/features/maintenance/meters/readings'
import { layOutSteps } from '#server/features/maintenance/scheduling/lay-out-steps'
import { readPerson } from '#server/features/plant/accounts/read-users'
import type { Actor } from '#server/features/records/access/actor'
import { findTask, type TaskRow } from '#server/features/records/access/find-records'
import { recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { insertMany, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { documents, meterReadings, meters, tasks, taskSteps } from '#server/platform/database/tables'
import { found, invalid, invalidInputs, refusal } from '#server/platform/errors'
import { readTask } from './read-tasks'

type StepRow = typeof taskSteps.$inferSelect

const WORDS: Partial<Record<StepRow['type'], Record<string, string | null>>> = {
  tick: { true: 'true', false: null },
  check: { pass: 'pass', fail: 'fail', true: 'pass', false: 'fail' },
}

/** Replaces a task's steps. One that is given with its id and its type keeps what was entered in it, and its setting. */
export async function saveSteps(task: TaskRow, definitions: StepDefinition[]): Promise<void> {
  const stored = await db().select().from(taskSteps).where(eq(taskSteps.taskId, task.id))
  const blanks = (await layOutSteps(definitions, [task]))(task)
  const rows = blanks.map((step, position) => {
    const { id, fieldId } = definitions[position] ?? {}
    const kept = stored.find((one) => one.id === id && one.type === step.type)
    const setting = kept && !fieldId && { settingName: kept.settingName, setting: kept.setting }
    return { kept, row: { ...step, ...setting, taskId: task.id, position } }
  })
  const edited = rows.flatMap(({ kept, row }) => (kept ? { ...row, id: kept.id } : []))
  await db()
    .delete(taskSteps)
    .where(
      and(
        eq(taskSteps.taskId, task.id),
        notInArray(
          taskSteps.id,
          edited.map(({ id }) => id),
        ),
      ),
    )
  await updateMany(taskSteps, edited)
  await insertMany(
    taskSteps,
    rows.flatMap(({ kept, row }) => (kept ? [] : row)),
  )
}

export async function findStep(taskId: string, id: string): Promise<StepRow> {
  return found(
    await db()
      .select()
      .from(taskSteps)
      .where(and(eq(taskSteps.id, id), eq(taskSteps.taskId, taskId))),
  )
}

/** Anything that is entered on a task shows that it has begun. */
export async function markBegun({ id, status, version }: TaskRow): Promise<void> {
  if (status === 'done') throw refusal('conflict', 'taskClosed')
  // That is no edit, so the version stays, and a colleague's queued finish is not refused for it.
  if (status === 'open')
    await db().update(tasks).set({ status: 'in_progress', version }).where(eq(tasks.id, id))
}

/** Saves one step by itself, so that two people can work through one list. */
export function fillStep(actor: Actor, taskId: string, id: string, input: FillStep): Promise<Task> {
  return recordChange(actor, 'task.step', async () => {
    const task = await findTask(actor, taskId, 'no key update')
    const step = await findStep(taskId, id)
    await markBegun(task)
    const value = input.value ? await valueOf(step, input.value) : null
    await assertNotOverwriting(actor, step, value, input.previous)
    const readingId = step.type === 'meter' ? await enterReading(actor, task, step, value, input) : null
    await db()
      .update(taskSteps)
      .set({
        value,
        readingId,
        doneAt: value === null ? null : timeDone(),
        doneBy: value === null ? null : actor.id,
      })
      .where(eq(taskSteps.id, id))
    return readTask(actor, taskId)
  })
}

async function assertNotOverwriting(
  actor: Actor,
  step: StepRow,
  value: string | null,
  previous: FillStep['previous'],
): Promise<void> {
  if (previous === undefined || step.doneBy === actor.id || [null, previous, value].includes(step.value))
    return
  const name = step.doneBy ? (await readPerson(step.doneBy)).name : ''
  throw refusal('stale', 'stepFilledMeanwhile', { name })
}

async function valueOf({ type, taskId }: StepRow, typed: string): Promise<string | null> {
  const words = WORDS[type]
  if (words) {
    if (!Object.hasOwn(words, typed))
      throw invalid('value', 'notAChoice', { choices: Object.keys(words).slice(0, 2).join(', ') })
    return words[typed] ?? null
  }
  if (type === 'text') return typed
  if (type === 'photo') {
    const isOfTask = and(
      eq(documents.ownerId, taskId),
      sql`${documents.id}::text = ${typed}`,
      isNull(documents.trashId),
    )
    if ((await db().$count(documents, isOfTask)) === 0) throw invalid('value', 'unknownReference')
    return typed
  }
  const number = readDecimal(typed)
  if (!number.ok) throw invalidInputs([{ path: 'value', problem: number.problem }])
  return number.value
}

/** The step's number is a reading of the meter too. Entered again, it corrects that reading. */
async function enterReading(
  actor: Actor,
  { machineId }: TaskRow,
  step: StepRow,
  value: string | null,
  { reset, resetAt, checkJump }: FillStep,
): Promise<string | null> {
  const [earlier] = step.readingId
    ? await db().select().from(meterReadings).where(eq(meterReadings.id, step.readingId))
    : []
  if (value === null)
    return earlier ? deleteReading(actor, earlier.meterId, earlier.id).then(() => null) : null
  if (earlier)
    return (
      await correctReading(actor, earlier.meterId, earlier.id, {
        value,
        reset: reset ?? earlier.reset,
        resetAt: resetAt ?? earlier.resetAt,
        checkJump,
      })
    ).id

  const isNamed = step.meterName ? sql`fold(${meters.name}) = fold(${step.meterName})` : undefined
  const [meter, another] = await db()
    .select()
    .from(meters)
    .where(and(sql`${meters.machineId} = ${machineId}`, isNamed, visibleMeters(actor)))
  if (!meter || another) throw invalid('value', 'noSuchMeter', { name: step.meterName ?? step.text })
  return (await addReading(actor, meter.id, { value, reset, resetAt, checkJump })).id
}

/** The title of the task that follows up a failed step. */
export function followUpTitle({ text, type, value, unit }: StepRow): string {
  const measured = type === 'number' && value ? `: ${withUnit(value, unit)}` : ''
  return text.slice(0, LIMITS.nameLength - measured.length).toWellFormed() + measured
}
