import { randomUUID } from 'node:crypto'
import { parseISO, subHours, subMinutes } from 'date-fns'
import { sortBy } from 'es-toolkit'
import { plusDays } from '#shared/tasks/schedule'
import type { Actor } from '#server/features/records/access/actor'
import { readToday } from '#server/features/plant/sites/site-days'
import { insertPlans } from '#server/features/maintenance/plans/save-plans'
import { advancePlans, ofPlans } from '#server/features/maintenance/scheduling/advance-plans'
import { startStopFor } from '#server/features/maintenance/stops/downtimes'
import { createTask } from '#server/features/maintenance/tasks/save-tasks'
import { insertMany, updateMany } from '#server/platform/database/bulk'
import {
  downtimes,
  items,
  links,
  meterReadings,
  meters,
  plans,
  replacements,
  requests,
  taskParts,
  tasks,
  taskTimes,
} from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import type { Translate } from './demo-catalog'
import { demoPlans, demoTasks } from './demo-work'
import { DAYS_OF_HISTORY, InventedPast, LEAD_DAYS, type Layout } from './invent-past'

/** Gives the demo's machines their plans, their past and the work that is open today. */
export async function loadWork(actor: Actor, t: Translate, layout: Layout): Promise<void> {
  const today = (await readToday()).on(null)
  const planned = demoPlans(t).map((plan) => ({ ...plan, id: randomUUID() }))
  await insertPlans(
    actor,
    planned.map(({ id, title, steps, item, months, dueInDays, minutes, part }) => ({
      ...{ id, title, steps },
      itemId: layout.item(item).id,
      recurrence: { every: months, unit: 'month', from: 'due' },
      firstDueDate: plusDays(today, dueInDays),
      leadDays: LEAD_DAYS,
      estimateMinutes: minutes,
      parts: part && [{ itemId: layout.item(part.item).id, quantity: part.quantity }],
      // Their first tasks wait until the past is written, so that tasks are numbered in the order of time.
      paused: true,
    })),
  )

  const past = new InventedPast(t, layout, today)
  past.addFaults()
  for (const plan of planned) past.addPlannedWork(plan.id, plan)
  past.addMeters()
  await writePast(past)
  await addOpenWork(actor, t, layout, today)

  const createdAt = parseISO(plusDays(today, -DAYS_OF_HISTORY)).toISOString()
  const { machines } = layout
  await updateMany(
    items,
    machines.map(({ id }) => ({ id, createdAt })),
  )
  await updateMany(
    links,
    machines.flatMap(({ installations }) => installations.map(({ linkId }) => ({ id: linkId, createdAt }))),
  )
  await updateMany(
    plans,
    planned.map(({ id }) => ({ id, createdAt, pausedAt: null })),
  )
  await advancePlans(ofPlans(planned.map(({ id }) => id)))
}

async function writePast(past: InventedPast): Promise<void> {
  await insertMany(tasks, sortBy(past.tasks, ['createdAt']))
  await insertMany(taskTimes, past.times)
  await insertMany(taskParts, past.parts)
  await insertMany(downtimes, past.stops)
  await insertMany(replacements, past.replacements)
  await insertMany(meters, past.meters)
  await insertMany(meterReadings, past.readings)
}

async function addOpenWork(actor: Actor, t: Translate, layout: Layout, today: string): Promise<void> {
  const machineOf = (reference: string): Layout['machines'][number] =>
    found(layout.machines.filter((machine) => machine.reference === reference))
  for (const { machine, item, ageInDays, dueInDays, isMine, stopped, ...details } of demoTasks(t)) {
    const task = await createTask(actor, {
      ...details,
      linkId: machineOf(machine).installations.find((installation) => installation.item === item)?.linkId,
      dueDate: dueInDays === undefined ? null : plusDays(today, dueInDays),
      assigneeId: isMine ? actor.id : null,
    })
    const createdAt = subHours(new Date(), 24 * ageInDays).toISOString()
    await updateMany(tasks, [{ id: task.id, createdAt }])
    if (stopped) await startStopFor(actor, task, createdAt)
  }
  await insertMany(requests, [
    {
      machineId: machineOf('UT-303').id,
      description: t('weakSuction'),
      reporterText: 'Sam Okafor',
      stopped: false,
      // No phone holds a secret that gives this.
      secretHash: randomUUID(),
      createdAt: subMinutes(new Date(), 40).toISOString(),
    },
  ])
}
