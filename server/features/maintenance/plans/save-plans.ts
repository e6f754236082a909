import { isDeepStrictEqual } from 'node:util'
import { and, eq, isNull, notInArray, sql } from 'drizzle-orm'
import { uniq } from 'es-toolkit'
import type { CreatePlan, Plan, UpdatePlan } from '#shared/schemas/plans'
import type { StepDefinition } from '#shared/schemas/steps'
import { firstDueDate, nextDueDate } from '#shared/tasks/schedule'
import { advancePlans, ofPlans } from '#server/features/maintenance/scheduling/advance-plans'
import { fieldIdsOf } from '#server/features/maintenance/scheduling/lay-out-steps'
import { scheduleOf } from '#server/features/maintenance/scheduling/load-targets'
import { IS_UNTOUCHED } from '#server/features/maintenance/scheduling/trash-task'
import { checkNeededParts } from '#server/features/maintenance/tasks/task-parts'
import { findActiveUser } from '#server/features/plant/accounts/read-users'
import { readToday } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import {
  assertCategories,
  assertMachines,
  assertSites,
  findPlan,
  lockCatalogItem,
  reachesOtherSites,
  type PlanRow,
} from '#server/features/records/access/find-records'
import { attachmentsOf, moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordChange, recordItemChange } from '#server/features/records/history/record-change'
import { anyOf, insertMany, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import {
  documents,
  fields,
  items,
  NOW,
  planMachines,
  planParts,
  plans,
  planTargets,
  tasks,
  users,
} from '#server/platform/database/tables'
import { found, invalid, refusal } from '#server/platform/errors'
import { readPlan } from './read-plans'

export function createPlan(actor: Actor, input: CreatePlan): Promise<Plan> {
  return recordItemChange(actor, 'plan.create', async () => {
    const columns = await columnsOf(actor, input, undefined)
    const { id } = found(
      await db()
        .insert(plans)
        .values({ ...columns, title: input.title, createdBy: actor.id })
        .returning(),
    )
    await saveLists(id, input)
    await assertReachesOnlyOwnSites(actor, id)
    await advancePlans(ofPlans([id]), true)
    return readPlan(actor, id)
  })
}

/** Creates many plans in a few statements, within an action. The caller has checked and locked what they name. */
export async function insertPlans(actor: Actor, inputs: (CreatePlan & { id: string })[]): Promise<void> {
  const rows = []
  for (const input of inputs) {
    const {
      id,
      title,
      description = null,
      categoryId = null,
      itemId = null,
      siteId = null,
      assigneeId = null,
      steps = [],
    } = input
    rows.push({
      ...{ id, title, description, categoryId, itemId, siteId, assigneeId, steps, createdBy: actor.id },
      ...(await rhythmOf({ meter: null, ...input }, undefined)),
      leadDays: input.leadDays ?? 0,
      priority: input.priority ?? 'normal',
      estimateMinutes: input.estimateMinutes ?? null,
      pausedAt: input.paused ? new Date().toISOString() : null,
    })
  }
  await insertMany(plans, rows)
  await insertMany(
    planMachines,
    inputs.flatMap(({ id, machineIds }) => machineIds?.map((machineId) => ({ planId: id, machineId })) ?? []),
  )
  await insertMany(
    planParts,
    inputs.flatMap(({ id, parts = [] }) => parts.map((part) => ({ ...part, planId: id }))),
  )
  await advancePlans(ofPlans(inputs.map(({ id }) => id)), true)
}

/** An edit holds for the tasks that are made from then on. */
export function updatePlan(actor: Actor, id: string, { version, ...input }: UpdatePlan): Promise<Plan> {
  return recordItemChange(actor, 'plan.update', async () => {
    const before = await findPlan(actor, id, 'no key update')
    assertFresh(before, version)
    await assertReachesOnlyOwnSites(actor, id)
    const plan = found(
      await db()
        .update(plans)
        .set({ ...(await columnsOf(actor, input, before)), updatedAt: NOW })
        .where(eq(plans.id, id))
        .returning(),
    )
    await saveLists(id, plan.categoryId || plan.itemId ? { ...input, machineIds: [] } : input)
    await followSchedule(before, plan)
    await advancePlans(ofPlans([id]), plan.firstDueDate !== before.firstDueDate)
    return readPlan(actor, id)
  })
}

/** The open tasks that nobody has touched go with it. The others, and what was done, stay. */
export function deletePlan(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'plan.delete', async () => {
    const { title } = await findPlan(actor, id, 'update')
    await assertReachesOnlyOwnSites(actor, id)
    await moveToTrash(actor, { id, type: 'plan', name: title }, [
      [plans, eq(plans.id, id)],
      [tasks, sql`${tasks.planId} = ${id} and ${IS_UNTOUCHED}`],
      [
        documents,
        sql`${documents.ownerId} in (select ${tasks.id} from ${tasks} where ${tasks.trashId} = ${id})`,
      ],
      ...attachmentsOf(id),
    ])
  })
}

async function assertReachesOnlyOwnSites(actor: Actor, id: string): Promise<void> {
  if (actor.siteIds && (await db().$count(plans, and(eq(plans.id, id), reachesOtherSites(actor)))) > 0)
    throw refusal('forbidden', 'reachesOtherSites')
}

async function columnsOf(
  actor: Actor,
  input: UpdatePlan,
  before: PlanRow | undefined,
): Promise<Partial<PlanRow>> {
  const { title, description, leadDays, assigneeId, priority, estimateMinutes, steps, paused } = input
  if (assigneeId && assigneeId !== before?.assigneeId && !(await findActiveUser(eq(users.id, assigneeId))))
    throw invalid('assigneeId', 'unknownReference')
  if (steps) await assertFieldsExist(steps, before?.steps ?? [])
  return {
    ...{
      title,
      description,
      leadDays,
      assigneeId,
      priority,
      estimateMinutes,
      steps: steps?.map(({ id: _, ...step }) => step),
    },
    ...(paused !== undefined && { pausedAt: paused ? (before?.pausedAt ?? new Date().toISOString()) : null }),
    ...(await scopeOf(actor, input, before)),
    ...(await rhythmOf(input, before)),
  }
}

async function assertFieldsExist(steps: StepDefinition[], before: StepDefinition[]): Promise<void> {
  const ids = uniq(fieldIdsOf(steps)).filter((id) => !fieldIdsOf(before).includes(id))
  if ((await db().$count(fields, and(anyOf(fields.id, ids), isNull(fields.trashId)))) < ids.length)
    throw invalid('steps', 'unknownReference')
}

/** A plan applies to machines, a category or an item. Naming one of them replaces the other. */
async function scopeOf(
  actor: Actor,
  input: UpdatePlan,
  before: PlanRow | undefined,
): Promise<Pick<PlanRow, 'categoryId' | 'itemId' | 'siteId'>> {
  const named = [input.machineIds?.length, input.categoryId, input.itemId].filter(Boolean).length
  const kept = named === 0 ? before : undefined
  const [categoryId = null, itemId = null] = (['categoryId', 'itemId'] as const).map((key) =>
    input[key] === undefined ? kept?.[key] : input[key],
  )
  const keepsMachines = kept && !kept.categoryId && !kept.itemId && input.machineIds === undefined
  if (named > 1 || (named === 0 && !categoryId && !itemId && !keepsMachines))
    throw invalid('machineIds', 'planNeedsTarget')

  await assertMachines(actor, 'machineIds', input.machineIds ?? [])
  if (input.categoryId) await assertCategories('categoryId', 'machine', [input.categoryId])
  if (input.itemId) await lockCatalogItem(input.itemId, 'key share')
  if (input.siteId) await assertSites(actor, 'siteId', [input.siteId])
  if (!categoryId && !itemId) return { categoryId, itemId, siteId: null }

  const siteId =
    (input.siteId === undefined ? before?.siteId : input.siteId) ??
    (actor.siteIds?.length === 1 ? actor.siteIds[0] : null) ??
    null
  if (!siteId && actor.siteIds) throw invalid('siteId', 'required')
  return { categoryId, itemId, siteId }
}

async function rhythmOf(input: UpdatePlan, before: PlanRow | undefined): Promise<Partial<PlanRow>> {
  const schedule = input.recurrence === undefined ? before && scheduleOf(before) : input.recurrence
  const meter = input.meter !== undefined && {
    meterName: input.meter?.name ?? null,
    meterEvery: input.meter?.every ?? null,
    meterFrom: input.meter ? (input.meter.from ?? schedule?.from ?? 'due') : null,
  }
  if (!schedule && !(meter || before)?.meterEvery) throw invalid('recurrence', 'planNeedsRhythm')
  return {
    ...{
      recurEvery: schedule?.every ?? null,
      recurUnit: schedule?.unit ?? null,
      recurFrom: schedule?.from ?? null,
    },
    weekdays: schedule?.weekdays?.length ? uniq(schedule.weekdays).sort() : null,
    weekOfMonth: schedule?.weekOfMonth ?? null,
    firstDueDate: schedule ? (input.firstDueDate ?? before?.firstDueDate ?? (await todayOf(input))) : null,
    ...meter,
  }
}

/** Today on the site of a plan, or of its first machine. */
async function todayOf({ siteId, machineIds }: UpdatePlan): Promise<string> {
  const [machine] = await db()
    .select({ siteId: items.siteId })
    .from(items)
    .where(anyOf(items.id, machineIds?.slice(0, 1) ?? []))
  return (await readToday()).on(siteId ?? machine?.siteId ?? null)
}

async function saveLists(planId: string, { machineIds, parts }: UpdatePlan): Promise<void> {
  if (machineIds) {
    // A machine in the trash is not shown, so it cannot have been taken off on purpose.
    const isTakenOff = sql`not ${anyOf(planMachines.machineId, machineIds)} and (${machineIds.length === 0}::boolean
      or ${planMachines.machineId} in (select ${items.id} from ${items} where ${items.kind} = 'machine' and ${items.trashId} is null))`
    await db()
      .delete(planMachines)
      .where(and(eq(planMachines.planId, planId), isTakenOff))
    await insertMany(
      planMachines,
      uniq(machineIds).map((machineId) => ({ planId, machineId })),
      sql`on conflict do nothing`,
    )
  }
  if (parts) {
    const checked = await checkNeededParts(parts)
    await db()
      .delete(planParts)
      .where(
        and(
          eq(planParts.planId, planId),
          notInArray(
            planParts.itemId,
            checked.map(({ itemId }) => itemId),
          ),
        ),
      )
    await insertMany(
      planParts,
      checked.map((part) => ({ ...part, planId })),
      sql`on conflict (plan_id, item_id) do update set quantity = excluded.quantity`,
    )
  }
}

/**
 * Moves each place to a changed schedule. A new first date holds for those that have no open task. With the same first
 * date, each keeps its next date, unless the new interval brings a nearer one.
 */
async function followSchedule(before: PlanRow, plan: PlanRow): Promise<void> {
  const ofPlan = eq(planTargets.planId, plan.id)
  // The count of intervals means nothing at another length, so each place goes on from the start of its present one.
  if (before.meterEvery && plan.meterEvery && Number(before.meterEvery) !== Number(plan.meterEvery))
    await db()
      .update(planTargets)
      .set({
        intervals: sql`floor((${planTargets.intervals} - 1) * ${before.meterEvery}::numeric / ${plan.meterEvery}::numeric) + 1`,
      })
      .where(ofPlan)

  const schedule = scheduleOf(plan)
  const isRestarted = plan.firstDueDate !== before.firstDueDate
  if (!isRestarted && isDeepStrictEqual(schedule, scheduleOf(before))) return
  const today = (await readToday()).on(plan.siteId)
  const moved = (await db().select().from(planTargets).where(ofPlan)).map(({ id, taskId, dueDate }) => {
    if (!schedule || !plan.firstDueDate) return { id, dueDate: null, anchor: null }
    const [start = plan.firstDueDate] =
      !dueDate || (isRestarted && !taskId)
        ? []
        : [dueDate, ...(taskId ? [] : [nextDueDate(schedule, today)])].sort()
    const date = taskId && dueDate ? dueDate : firstDueDate(schedule, start)
    return { id, dueDate: date, anchor: date }
  })
  await updateMany(planTargets, moved)
}
