import type { Language, MessageKey } from '#shared/messages/problem'
import type { PreviewedRecord } from '#shared/schemas/imports'
import { dayIn } from '#shared/time-zones'
import { wording } from '#server/platform/translate'
import { BARE_RECORD, RECORDS_SHOWN, VALUE_LENGTH } from '../preview-records'
import type { WorkPlan } from './plan-work'
import type { PlannedPlan } from './plans/plan-plans'
import type { PlannedTask } from './tasks/plan-tasks'
import { standingOf } from './tasks/task-changes'
import { WORK_HEADERS, WORK_WORDS, type ExportedTarget } from './work-headers'
import { writeRhythm } from './write-rhythm'

type Fact = [ExportedTarget, string | number | null | undefined, ('date' | 'number')?]
type Say = (key: MessageKey) => string

const HOUR_MS = 3_600_000

/** The first tasks or plans, as they will be. */
export function previewWork(plan: WorkPlan, language: Language): PreviewedRecord[] {
  const say = wording(language)
  const valuesOf = (facts: Fact[]): PreviewedRecord['values'] =>
    facts.flatMap(([target, value, type = 'text' as const]) =>
      value
        ? {
            name: say(WORK_HEADERS[target]),
            type,
            unit: null,
            value: String(value).slice(0, VALUE_LENGTH).toWellFormed(),
          }
        : [],
    )
  return [
    ...plan.tasks.slice(0, RECORDS_SHOWN).map((task) => ({
      ...{ name: task.columns.title, reference: task.columns.reference, outcome: task.row.outcome },
      values: valuesOf(factsOfTask(task, plan, say)),
    })),
    ...plan.plans.slice(0, RECORDS_SHOWN).map((one) => ({
      ...{ name: one.input.title, outcome: one.rows[0]?.outcome ?? 'create' },
      values: valuesOf(factsOfPlan(one, language)),
    })),
  ].map((record) => ({ ...BARE_RECORD, ...record, kind: plan.kind }))
}

function factsOfTask(
  { row, columns, machine, siteId, minutes, stop, createdAt }: PlannedTask,
  { today }: WorkPlan,
  say: Say,
): Fact[] {
  const dayOf = (moment: string | null): string | null =>
    moment && dayIn(today.zoneOf(siteId), new Date(moment))
  return [
    ['machine', machine?.name],
    ['taskType', say(WORK_WORDS[columns.type])],
    ['status', say(WORK_WORDS[standingOf(columns)])],
    ['reported', row.outcome === 'create' ? dayOf(createdAt) : null, 'date'],
    ['due', columns.dueDate, 'date'],
    ['finished', dayOf(columns.completedAt), 'date'],
    ['assignee', columns.assigneeId ? row.label('assignee') : columns.assigneeText],
    ['timeSpent', minutes, 'number'],
    [
      'downtime',
      stop?.end && Number(((stop.end.getTime() - stop.start.getTime()) / HOUR_MS).toFixed(2)),
      'number',
    ],
    ['cost', columns.otherCost, 'number'],
    ['cause', columns.cause],
  ]
}

function factsOfPlan({ input, machines, unit, rows: [row] }: PlannedPlan, language: Language): Fact[] {
  return [
    [
      'machine',
      machines
        .slice(0, 10)
        .map(({ name }) => name)
        .join(', '),
    ],
    ['category', input.categoryId && row?.label('category')],
    ['item', input.itemId && row?.label('item')],
    ['recurrence', writeRhythm(input, unit, language)],
    ['due', input.firstDueDate, 'date'],
    ['assignee', input.assigneeId && row?.label('assignee')],
    ['estimate', input.estimateMinutes, 'number'],
    ['steps', input.steps?.length, 'number'],
  ]
}
