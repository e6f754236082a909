import { partition, pick } from 'es-toolkit'
import { layOutSteps } from '#server/features/maintenance/scheduling/lay-out-steps'
import { inBatches } from '#server/platform/batches'
import { insertMany, updateMany } from '#server/platform/database/bulk'
import { downtimes, tasks, taskSteps, taskTimes } from '#server/platform/database/tables'
import type { PlannedTask } from './plan-tasks'
import { BLANK_TASK, type TaskColumns } from './task-changes'

const BATCH = 2000
// `keys` forgets which they are.
const KEYS = Object.keys(BLANK_TASK) as (keyof TaskColumns)[]

export async function writeTasks(
  planned: PlannedTask[],
  onProgress: (fraction: number) => void,
): Promise<void> {
  // Older tasks get the lower numbers.
  const changed = planned
    .filter(({ row }) => row.outcome !== 'unchanged')
    .sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt))
  const batches = inBatches(changed, BATCH)
  for (const [index, batch] of batches.entries()) {
    await writeBatch(batch)
    onProgress((index + 1) / batches.length)
  }
}

async function writeBatch(batch: PlannedTask[]): Promise<void> {
  const [stored, fresh] = partition(batch, (task) => task.stored !== undefined)
  await insertMany(
    tasks,
    fresh.map(({ id, columns, machine, siteId, createdAt }) => ({
      ...{ ...columns, id, createdAt },
      machineId: machine?.id ?? null,
      linkId: machine?.link?.id ?? null,
      itemId: machine?.link?.itemId ?? null,
      siteId: machine ? null : siteId,
    })),
  )
  await updateMany(
    tasks,
    stored.map(({ id, columns }) => ({ ...pick(columns, KEYS), id })),
    'raiseVersion',
  )
  // Past time has no rate: today's would give it a cost that it never had.
  await insertMany(
    taskTimes,
    batch
      .filter(({ minutes }) => minutes > 0)
      .map(({ id, minutes, columns }) => ({
        taskId: id,
        minutes,
        userId: columns.assigneeId,
        personText: columns.assigneeText,
      })),
  )
  await insertMany(
    downtimes,
    batch.flatMap(({ id, stop, machine, columns }) =>
      stop && machine
        ? {
            taskId: id,
            machineId: machine.id,
            startedAt: stop.start.toISOString(),
            endedAt: stop.end?.toISOString() ?? null,
            planned: columns.type === 'planned',
          }
        : [],
    ),
  )
  const steps = []
  for (const { id, steps: given = [] } of batch) {
    const laidOut = (await layOutSteps(given, []))({ machineId: null, linkId: null })
    steps.push(...laidOut.map((step, position) => ({ ...step, taskId: id, position })))
  }
  await insertMany(taskSteps, steps)
}
