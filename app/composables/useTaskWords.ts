import { linkPath } from '#shared/paths'
import type { Plan } from '#shared/schemas/plans'
import type { TaskStep } from '#shared/schemas/steps'
import type { Task } from '#shared/schemas/tasks'
import type { Fact } from '~/components/shell/FactList.vue'

interface TaskWords {
  factsOf: (task: Task) => Fact[]
  /** The setting and the limits of a step. */
  hintOf: (step: Partial<TaskStep>) => string
  scheduleOf: (plan: Plan) => string
  /** A week of the month: the second, the last. */
  weekOf: (week: number) => string
}

/** Puts tasks, steps and schedules into words, for the screen and for the job sheet. */
export function useTaskWords(): TaskWords {
  const { t } = useI18n()
  const format = useFormat()

  function factsOf(task: Task): Fact[] {
    const { machineId, linkId, recurrence, completedAt, outcome, dueReading, costs } = task
    const status = outcome
      ? t(`taskOutcomes.${outcome}`)
      : t(task.onHold ? 'tasks.onHold' : `taskStatuses.${task.status}`)
    const stamp = (name: string | null, at: string): string =>
      [name, format.instant(at)].filter(Boolean).join(', ')
    return [
      {
        label: t('common.status'),
        value: status,
        note: completedAt ? stamp(task.completedByName, completedAt) : (task.holdReason ?? undefined),
      },
      { label: t('kinds.machine.one'), value: task.machineName, to: `/machines/${machineId}` },
      { label: t('sites.one'), value: machineId ? null : task.siteName, to: `/sites/${task.siteId}` },
      { label: t('tasks.where'), value: task.linkName, to: linkPath(machineId ?? '', linkId ?? '') },
      {
        label: t('faults.reportedBy'),
        value: task.type === 'fault' ? stamp(task.reporterName, task.createdAt) : null,
      },
      { label: t('tasks.priority'), value: t(`priorities.${task.priority}`) },
      { label: t('tasks.due'), value: task.dueDate && format.day(task.dueDate) },
      {
        label: dueReading?.name ?? '',
        value: dueReading && t('meters.dueAt', { total: format.number(dueReading.total, dueReading.unit) }),
      },
      { label: t('tasks.assignee'), value: task.assigneeName },
      {
        label: t('tasks.repeats'),
        value: recurrence && t(`tasks.every.${recurrence.unit}`, recurrence.every),
        note: recurrence ? t(`tasks.bases.${recurrence.from}`) : undefined,
      },
      {
        label: t('tasks.repeats'),
        value: task.planId && t('plans.see'),
        to: `/plans/${task.planId}`,
        note: task.missed > 0 ? t('plans.missed', task.missed) : undefined,
      },
      {
        label: t('steps.follows'),
        value: task.followsTaskId && t('tasks.see'),
        to: `/tasks/${task.followsTaskId}`,
      },
      { label: t('items.reference'), value: task.reference },
      {
        label: t('tasks.estimate'),
        value: task.estimateMinutes ? format.duration(task.estimateMinutes) : null,
      },
      {
        label: t('tasks.timeSpent'),
        value: task.minutes > 0 ? format.duration(task.minutes) : null,
        note: task.time.map(({ personName }) => personName).join(', '),
      },
      {
        label: t('tasks.cost'),
        value: Number(costs.total) > 0 ? format.price(costs.total) : null,
        note: breakdownOf(costs),
      },
      { label: t('tasks.cause'), value: task.cause },
    ].filter(({ value }) => value)
  }

  /** What a cost is made of, if it has several parts. */
  function breakdownOf({ labour, parts, other }: Task['costs']): string | undefined {
    const shares = [
      { label: t('tasks.timeSpent'), cost: labour },
      { label: t('tasks.partsUsed'), cost: parts },
      { label: t('history.columns.otherCost'), cost: other },
    ].filter(({ cost }) => Number(cost) > 0)
    if (shares.length < 2) return undefined
    return shares
      .map(({ label, cost }) => `${t('history.label', { label })} ${format.price(cost)}`)
      .join('\n')
  }

  function hintOf({ settingName, setting, min, max, unit }: Partial<TaskStep>): string {
    return [
      settingName && `${t('history.label', { label: settingName })} ${setting ?? '—'}`,
      min && t('steps.atLeast', { value: format.number(min, unit) }),
      max && t('steps.atMost', { value: format.number(max, unit) }),
    ]
      .filter(Boolean)
      .join(' · ')
  }

  const weekOf = (week: number): string => t(`plans.weeks.${week < 0 ? 'last' : week}`)

  function scheduleOf({ recurrence, meter }: Plan): string {
    const days = recurrence?.weekdays?.map((day) => format.weekday(day)).join(', ')
    const byTime =
      recurrence &&
      [
        t(`tasks.every.${recurrence.unit}`, recurrence.every),
        recurrence.weekOfMonth ? `${weekOf(recurrence.weekOfMonth)} ${days}` : days,
      ]
        .filter(Boolean)
        .join(', ')
    const byMeter = meter && t('plans.everyMeter', { name: meter.name, every: format.number(meter.every) })
    return [byTime, byMeter].filter(Boolean).join(' · ')
  }
  return { factsOf, hintOf, scheduleOf, weekOf }
}
