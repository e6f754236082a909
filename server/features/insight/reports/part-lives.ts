import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
import { maxBy, mean, meanBy, median, pick } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import type { EarlyWear, Life, PartLife, PartReportQuery } from '#shared/schemas/reports'
import { host } from '#server/features/maintenance/scheduling/load-targets'
import { lastReading } from '#server/features/maintenance/scheduling/meter-state'
import type { Actor } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesItem } from '#server/platform/database/matching'
import { isoText } from '#server/platform/database/subquery'
import { items, links, meters, replacements } from '#server/platform/database/tables'
import { pageOfRows } from './page-of-rows'
import { machinesIn } from './scope'
import { rounded } from './spans'

/** A place wears a part out early if it lasts less than this share of its usual life. */
const EARLY = 0.5
/** How many lives in other places make a usual life. */
const LEAST_OTHERS = 2
const PART_KEYS = ['itemId', 'kind', 'name', 'reference'] as const

/** `isFirst`: it counts from when its installation was entered, which may be long after the part was fitted. */
type LoadedLife = Life & { isFirst: boolean }

/** Each stay of a catalog item in a place that a replacement has ended, by the name of the item and the latest first. */
function loadLives(actor: Actor, query: PartReportQuery): Promise<LoadedLife[]> {
  const totalAt = (moment: string): SQL =>
    sql`(select total from ${lastReading(sql`counter.id`, sql.raw(moment))} found)`
  return db().execute<LoadedLife>(sql`
    with counter as (
      select distinct on (${meters.machineId}) ${meters.id}, ${meters.machineId}, coalesce(${meters.unit}, ${meters.name} collate "default") as unit
      from ${meters} where ${meters.kind} = 'counter' and ${meters.trashId} is null order by ${meters.machineId}, ${meters.createdAt}
    ), stay as (
      select ${replacements.linkId}, ${replacements.previousItemId} as item_id, ${replacements.replacedAt}, ${links.machineId}, ${host.name} as machine_name,
        lag(${replacements.replacedAt}) over earlier is null as is_first,
        coalesce(lag(${replacements.replacedAt}) over earlier, least(${links.createdAt}, ${replacements.replacedAt})) as fitted_at
      from ${replacements} join ${links} on ${links.id} = ${replacements.linkId} and ${links.trashId} is null
      join ${items} ${host} on ${host.id} = ${links.machineId} where ${machinesIn(actor, query, host)}
      window earlier as (partition by ${replacements.linkId} order by ${replacements.replacedAt})
    )
    select ${items.id} as "itemId", ${items.kind}, ${items.name}, ${items.reference}, link_id as "linkId", stay.machine_id as "machineId",
      machine_name as "machineName", is_first as "isFirst", ${isoText(sql`fitted_at`)} as "fittedAt", ${isoText(sql`replaced_at`)} as "replacedAt",
      round(extract(epoch from replaced_at - fitted_at) / 86400, 1)::float8 as days, counter.unit as "useUnit",
      (${totalAt('replaced_at')} - ${totalAt('fitted_at')})::float8 as use
    from stay join ${items} on ${items.id} = item_id left join counter on counter.machine_id = stay.machine_id
    where ${and(isNull(items.trashId), matchesItem(items.id, query.q), query.itemId ? eq(items.id, query.itemId) : undefined)}
    order by ${items.name}, ${items.id}, replaced_at desc`)
}

export async function listLives(actor: Actor, query: PartReportQuery): Promise<Page<Life>> {
  return pageOfRows(
    (await loadLives(actor, query)).map(({ isFirst: _, ...life }) => life),
    query,
    ['days', 'use'],
  )
}

/** The parts that were replaced, with their life across all their installations. */
export async function listPartLives(actor: Actor, query: PartReportQuery): Promise<Page<PartLife>> {
  const rows = [...Map.groupBy(await loadLives(actor, query), ({ itemId }) => itemId).values()].flatMap(
    (lives) => {
      const days = lives.map((life) => life.days).sort((a, b) => a - b)
      // Hours and cycles cannot be averaged together, so the commonest unit is kept.
      const metered = Map.groupBy(
        lives.filter(({ use }) => use !== null),
        ({ useUnit }) => useUnit,
      )
      const [useUnit = null, used] = maxBy([...metered], ([, { length }]) => length) ?? []
      return lives.slice(0, 1).map((first) => ({
        ...{ ...pick(first, PART_KEYS), useUnit, lives: lives.length },
        ...{ meanDays: rounded(mean(days), 1), shortestDays: days[0] ?? 0, longestDays: days.at(-1) ?? 0 },
        meanUse: used
          ? rounded(
              meanBy(used, ({ use }) => use ?? 0),
              1,
            )
          : null,
      }))
    },
  )
  const page = pageOfRows(rows, { ...query, sort: query.sort ?? '-lives' }, ['lives', 'meanDays'])

  const fittedAt = sql`coalesce((select max(${replacements.replacedAt}) from ${replacements} where ${replacements.linkId} = ${links.id}), ${links.createdAt})`
  const fitted = await db()
    .select({
      itemId: links.itemId,
      fitted: sql<number>`count(*)::int`,
      fittedMeanDays: sql<number>`round(avg(extract(epoch from now() - ${fittedAt})) / 86400, 1)::float8`,
    })
    .from(links)
    .innerJoin(host, eq(host.id, links.machineId))
    .where(
      and(
        anyOf(
          links.itemId,
          page.items.map(({ itemId }) => itemId),
        ),
        isNull(links.trashId),
        isNull(host.retiredAt),
        machinesIn(actor, query, host),
      ),
    )
    .groupBy(links.itemId)
  const fittedOf = new Map(fitted.map(({ itemId, ...figures }) => [itemId, figures]))
  return {
    ...page,
    items: page.items.map((row) => ({
      ...row,
      ...(fittedOf.get(row.itemId) ?? { fitted: 0, fittedMeanDays: null }),
    })),
  }
}

/** The places where a part lasts less than half as long as it does in others, the worst first. */
export async function listEarlyWear(actor: Actor, query: PartReportQuery): Promise<Page<EarlyWear>> {
  const { q, itemId } = query
  const inScope = await db().select({ id: items.id }).from(items).where(machinesIn(actor, query))
  const machineIds = new Set(inScope.map(({ id }) => id))
  // A place is compared with all those that the user may see, whatever the filters.
  const everywhere = await loadLives(actor, { q, itemId, page: 1, itemsPerPage: 1 })

  const rows = [...Map.groupBy(everywhere, (life) => life.itemId).values()].flatMap((lives) =>
    [
      ...Map.groupBy(
        lives.filter(({ isFirst, machineId }) => !isFirst && machineIds.has(machineId)),
        ({ linkId }) => linkId,
      ),
    ].flatMap(([linkId, here]): EarlyWear | [] => {
      const [first] = here
      const others = lives.filter((life) => life.linkId !== linkId).map(({ days }) => days)
      if (!first || others.length < LEAST_OTHERS) return []
      const [meanDays, usualDays] = [
        rounded(
          meanBy(here, ({ days }) => days),
          1,
        ),
        rounded(median(others), 1),
      ]
      return meanDays < EARLY * usualDays
        ? {
            ...pick(first, [...PART_KEYS, 'linkId', 'machineId', 'machineName']),
            lives: here.length,
            meanDays,
            usualDays,
          }
        : []
    }),
  )
  const worstFirst = query.sort
    ? rows
    : rows.toSorted((a, b) => a.meanDays / a.usualDays - b.meanDays / b.usualDays)
  return pageOfRows(worstFirst, query, ['lives', 'meanDays'])
}
