import { randomUUIDv7 } from 'node:crypto'
import { uniqBy } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { Problem } from '#shared/messages/problem'
import type { CreatePlan, Plan, UpdatePlan } from '#shared/schemas/plans'
import { nextDueDate } from '#shared/tasks/schedule'
import { listPlans } from '#server/features/maintenance/plans/read-plans'
import { forEachInSlices, inBatches } from '#server/platform/batches'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { plans, type meters } from '#server/platform/database/tables'
import type { ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { nameKey } from '#server/features/exchange/imports/table/name-key'
import type { MachineNaming, WorkMachine } from '../work-machines'
import { WorkRow, type WorkContext } from '../work-rows'
import { changesOf, matchPlans } from './match-plans'
import { loadPlanLookups } from './plan-lookups'
import { readPlanRow, type PlanReading } from './read-plan-row'

/** A plan as it will be. Rows that differ only in their machine make one. */
export interface PlannedPlan {
  id: string
  rows: ImportRow[]
  machines: WorkMachine[]
  input: CreatePlan
  /** That of its meter. */
  unit: string | undefined
  stored: Plan | undefined
  /** For a stored plan, what changes in it. */
  changes: UpdatePlan
}

export interface PlannedPlans {
  plans: PlannedPlan[]
  /** A plan that goes by a meter needs one on each of its machines. */
  meters: (typeof meters.$inferInsert)[]
}

export async function planPlans(
  rows: ImportRow[],
  context: WorkContext,
  title: string,
  notices: Problem[],
): Promise<PlannedPlans> {
  const { actor, options, columns, today } = context
  const lookups = await loadPlanLookups(actor, columns)
  const hasPlaces =
    options.machineId ||
    options.categoryId ||
    columns.some(({ target }) => /^(machine|category|item)/.test(target))
  // A maker's schedule is for one machine, and does not name it. Elsewhere, a machine is often named only on its first row.
  let above: MachineNaming | undefined = hasPlaces ? undefined : { name: title, reference: undefined }
  if (above) notices.push({ key: 'machineFromFile', params: { name: title } })
  const readings: PlanReading[] = []
  await forEachInSlices(rows, (row) => {
    const { naming } = new WorkRow(row, context)
    const reading = readPlanRow(row, naming ?? above, context, lookups)
    if (!options.machineId && !options.categoryId) above = naming ?? above
    if (reading) readings.push(reading)
  })

  const { items: all } = await listPlans(actor, { page: 1, itemsPerPage: LIMITS.sheetRows, q: '' })
  const givenIds = anyOf(
    plans.id,
    readings.flatMap(({ id }) => id ?? []),
  )
  const takenIds = new Set(
    (await db().select({ id: plans.id }).from(plans).where(givenIds)).map(({ id }) => id),
  )
  const drafts = [...Map.groupBy(readings, ({ id, input }) => id ?? JSON.stringify(input)).values()]
    .flatMap((group) => inBatches(group, LIMITS.machinesPerPlan))
    .flatMap((group) => {
      const machines = uniqBy(
        group.flatMap(({ machine }) => machine ?? []),
        ({ id }) => id,
      )
      const machineIds = machines.map(({ id }) => id)
      return group.slice(0, 1).map((first) => ({
        ...first,
        machines,
        rows: group.map(({ row }) => row),
        input: { ...first.input, machineIds },
      }))
    })
  const matches = matchPlans(drafts, all)

  const planned = drafts.map((draft): PlannedPlan => {
    const stored = matches.get(draft)
    const changes = stored ? changesOf(draft.input, stored, draft.tellsBase) : {}
    for (const row of draft.rows)
      row.outcome = !stored ? 'create' : Object.keys(changes).length > 0 ? 'update' : 'unchanged'
    const id = stored?.id ?? (draft.id && !takenIds.has(draft.id) ? draft.id : randomUUIDv7())
    takenIds.add(id)
    return { ...draft, id, stored, changes }
  })

  // Hundreds of plans must not all fall due on the day of their import.
  const undated = planned.filter(({ stored, input }) => !stored && input.recurrence && !input.firstDueDate)
  for (const { input, machines } of undated)
    input.firstDueDate =
      input.recurrence && nextDueDate(input.recurrence, today.on(machines[0]?.siteId ?? input.siteId ?? null))
  if (undated.length > 0) notices.push({ key: 'undatedPlans', params: { count: undated.length } })

  const keyOf = ({ machineId, name }: { machineId: string; name: string }): string =>
    `${machineId} ${nameKey(name)}`
  const present = new Set(lookups.meters.map(keyOf))
  const needed = planned.flatMap(({ input: { meter }, machines, unit, rows: [row] }) =>
    meter && row?.outcome !== 'unchanged'
      ? machines.map(({ id }) => ({ machineId: id, name: meter.name, unit, kind: 'counter' as const }))
      : [],
  )
  const missing = uniqBy(needed, keyOf).filter((meter) => !present.has(keyOf(meter)))
  if (missing.length > 0) notices.push({ key: 'newMeters', params: { count: missing.length } })
  return { plans: planned, meters: missing }
}
