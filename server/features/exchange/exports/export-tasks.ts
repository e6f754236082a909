import { and, eq, isNull, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { FileFormat } from '#shared/schemas/imports'
import type { Task, TaskQuery } from '#shared/schemas/tasks'
import { linesOfSteps } from '#server/features/exchange/imports/work/read/step-lines'
import { WORK_WORDS } from '#server/features/exchange/imports/work/work-headers'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { orderOfTasks, selectTasks, tasksMatching } from '#server/features/maintenance/tasks/read-tasks'
import { readToday } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { inBatches } from '#server/platform/batches'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { isoText } from '#server/platform/database/subquery'
import { downtimes, items, tasks } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { wording } from '#server/platform/translate'
import type { GeneratedFile } from '#server/platform/zip'
import { numberCell, tableOf } from './item-columns'
import { dayCell, momentCell, workColumns } from './work-columns'

const BATCH = 2000

interface Extras {
  machineReference: string | null
  stoppedAt: string | null
  downtimeHours: string | null
}

export async function exportTasks(actor: Actor, query: TaskQuery & FileFormat): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const today = await readToday()
  const listed = await db()
    .select({ id: tasks.id })
    .from(tasks)
    .where(await tasksMatching(actor, query, today))
    .orderBy(...orderOfTasks(query.sort))
    .limit(LIMITS.sheetRows + 1)
  if (listed.length > LIMITS.sheetRows)
    throw refusal('invalid', 'exportTooLarge', { limit: LIMITS.sheetRows })

  const count = (number: number | null): Cell => numberCell(number ? String(number) : null)
  const columns = workColumns<Task & Partial<Extras>>(
    [
      ['ignore', (task) => count(task.number)],
      ['reference', (task) => task.reference],
      ['name', (task) => task.title],
      ['machine', (task) => task.machineName],
      ['machineReference', (task) => task.machineReference],
      ['site', (task) => task.siteName],
      ['taskType', (task) => say(WORK_WORDS[task.type])],
      [
        'status',
        ({ status, outcome, onHold }) =>
          say(WORK_WORDS[status === 'done' ? (outcome ?? 'finished') : onHold ? 'held' : status]),
      ],
      ['priority', (task) => say(WORK_WORDS[task.priority])],
      ['assignee', (task) => task.assigneeName],
      ['reporter', (task) => task.reporterName],
      ['reported', (task) => momentCell(task.createdAt, today.zoneOf(task.siteId))],
      ['due', (task) => dayCell(task.dueDate)],
      ['finished', (task) => momentCell(task.completedAt, today.zoneOf(task.siteId))],
      ['estimate', (task) => count(task.estimateMinutes)],
      ['timeSpent', (task) => count(task.minutes)],
      ['stopped', (task) => momentCell(task.stoppedAt ?? null, today.zoneOf(task.siteId))],
      ['downtime', (task) => numberCell(task.downtimeHours)],
      ['cost', ({ costs }) => numberCell(costs.total === '0' ? null : costs.total)],
      ['cause', (task) => task.cause],
      ['description', (task) => task.description],
      ['steps', (task) => linesOfSteps(task.steps)],
    ],
    actor.language,
  )

  async function* table(): AsyncGenerator<Cell[][]> {
    yield [columns.map(({ header }) => header)]
    for (const ids of inBatches(
      listed.map(({ id }) => id),
      BATCH,
    )) {
      const extras = await extrasOf(ids)
      const byId = new Map(
        (await selectTasks(today, anyOf(tasks.id, ids))).map((task) => [
          task.id,
          { ...task, ...extras.get(task.id) },
        ]),
      )
      yield tableOf(
        columns,
        ids.flatMap((id) => byId.get(id) ?? []),
      )
    }
  }
  return writeTable('tasks', table(), query)
}

async function extrasOf(ids: string[]): Promise<Map<string, Extras>> {
  const rows = await db()
    .select({
      id: tasks.id,
      machineReference: items.reference,
      stoppedAt: sql<string | null>`${isoText(sql`min(${downtimes.startedAt})`)}`,
      downtimeHours: sql<
        string | null
      >`trim_scale(round(extract(epoch from sum(${downtimes.endedAt} - ${downtimes.startedAt})) / 3600, 4))::text`,
    })
    .from(tasks)
    .leftJoin(items, eq(items.id, tasks.machineId))
    .leftJoin(downtimes, and(eq(downtimes.taskId, tasks.id), isNull(downtimes.trashId)))
    .where(anyOf(tasks.id, ids))
    .groupBy(tasks.id, items.id)
  return new Map(rows.map(({ id, ...extras }) => [id, extras]))
}
