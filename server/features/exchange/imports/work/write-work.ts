import { and, isNull } from 'drizzle-orm'
import { refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import type { Actor } from '#server/features/records/access/actor'
import { startPacking } from '#server/features/records/history/packs'
import { anyOf, insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import {
  changeEntries,
  downtimes,
  items,
  links,
  plans,
  sites,
  tasks,
  taskTimes,
} from '#server/platform/database/tables'
import { prepareForBulk, refreshStatistics } from '../write/tune-database'
import type { WorkPlan } from './plan-work'
import { writePlans } from './plans/write-plans'
import { writeTasks } from './tasks/write-tasks'

const MANY_ROWS = 1000

/** Locks what a plan writes or relies on, and tells whether all of it is still as the plan read it. */
export async function lockWork(plan: WorkPlan): Promise<boolean> {
  const machines = [...plan.machines.used].filter(({ isNew }) => !isNew)
  const itemIds = plan.plans.flatMap(({ input }) =>
    [input.itemId ?? [], input.parts?.map(({ itemId }) => itemId) ?? []].flat(),
  )
  const relied = [
    [items, [...machines.map(({ id }) => id), ...itemIds]],
    [links, machines.flatMap(({ link }) => link?.id ?? [])],
  ] as const
  for (const [table, ids] of relied) {
    const live = await db()
      .select({ id: table.id })
      .from(table)
      .where(and(anyOf(table.id, [...ids]), isNull(table.trashId)))
      .orderBy(table.id)
      .for('key share')
    if (live.length < new Set(ids).size) return false
  }

  const table = plan.kind === 'task' ? tasks : plans
  const edited = [
    ...plan.tasks.filter(({ row }) => row.outcome === 'update'),
    ...plan.plans.filter(({ rows }) => rows[0]?.outcome === 'update'),
  ]
  const versions = new Map(edited.map(({ id, stored }) => [id, stored?.version]))
  const current = await db()
    .select({ id: table.id, version: table.version })
    .from(table)
    .where(and(anyOf(table.id, [...versions.keys()]), isNull(table.trashId)))
    .orderBy(table.id)
    .for('no key update')
  return current.filter(({ id, version }) => versions.get(id) === version).length === versions.size
}

/** Writes a list of jobs, within the import's one transaction. */
export async function writeWork(
  actor: Actor,
  plan: WorkPlan,
  onProgress: (fraction: number) => void,
): Promise<void> {
  await prepareForBulk()
  await insertMany(sites, plan.sites.toCreate)
  const machines = [...plan.machines.used].filter(({ isNew }) => isNew)
  await insertMany(
    items,
    machines.map(({ id, name, reference, siteId }) => ({
      id,
      name,
      reference,
      siteId,
      kind: 'machine' as const,
    })),
  )
  await refreshSearchExtra(
    anyOf(
      items.id,
      machines.map(({ id }) => id),
    ),
  )
  if (plan.kind === 'plan') return writePlans(actor, plan, onProgress)

  await startPacking()
  await writeTasks(plan.tasks, onProgress)
  if (plan.tasks.length >= MANY_ROWS)
    await refreshStatistics([items, tasks, taskTimes, downtimes, changeEntries])
}
