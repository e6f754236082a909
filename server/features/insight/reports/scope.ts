import { addMonths, eachMonthOfInterval, lightFormat, parseISO } from 'date-fns'
import { and, eq, sql, type SQL } from 'drizzle-orm'
import type { PgColumn } from 'drizzle-orm/pg-core'
import { LIMITS } from '#shared/limits'
import type { ReportQuery, ScopeQuery } from '#shared/schemas/reports'
import { daysBetween, plusDays } from '#shared/tasks/schedule'
import { momentIn } from '#shared/time-zones'
import { isWithin } from '#server/features/plant/locations/read-locations'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { visibleSites } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, sites, tasks } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import type { Span } from './spans'

const NO_SITE = '00000000-0000-0000-0000-000000000000'

/** The machines that a report is about, and that the actor may see. */
export function machinesIn(
  actor: Actor,
  query: ScopeQuery,
  machine: Record<'id' | 'kind' | 'trashId' | 'siteId' | 'categoryId' | 'locationId', PgColumn> = items,
): SQL {
  return sql`${and(
    sql`${machine.kind} = 'machine' and ${machine.trashId} is null`,
    onVisibleSite(actor, machine.siteId),
    query.siteId ? eq(machine.siteId, query.siteId) : undefined,
    query.machineId ? eq(machine.id, query.machineId) : undefined,
    query.categoryId ? eq(machine.categoryId, query.categoryId) : undefined,
    query.locationId ? isWithin(machine.locationId, query.locationId) : undefined,
  )}`
}

/** The period and the places of a report. */
export interface Scope {
  from: string
  to: string
  today: Today
  machines: SQL
  /** The first and last may be parts of a month. */
  months: { from: string; to: string }[]
  /** Some days, as the moments that they span on a site. */
  spanOf: (days: { from: string; to: string }, siteId: string | null) => Span
  /** It holds the period of every time zone, for an index to narrow the rows by. */
  widest: { start: string; end: string }
  /**
   * The live tasks in scope, each with its `zone`. That has `days` and `months`: the moments at which each begins there,
   * and at which the last ends.
   */
  tasks: SQL
}

export async function scopeOf(actor: Actor, query: ReportQuery): Promise<Scope> {
  const today = await readToday()
  const to = query.to ?? today.on(query.siteId ?? null)
  const from = query.from ?? lightFormat(addMonths(parseISO(to), -11), 'yyyy-MM-01')
  const length = daysBetween(from, to) + 1
  if (length < 1) throw invalid('to', 'endsBeforeStart')
  if (length > LIMITS.reportDays) throw invalid('to', 'periodTooLong', { limit: LIMITS.reportDays })

  const firsts = [
    from,
    ...eachMonthOfInterval({ start: parseISO(from), end: parseISO(to) })
      .slice(1)
      .map((first) => lightFormat(first, 'yyyy-MM-dd')),
  ]
  const months = firsts.map((first, index) => ({
    from: first,
    to: plusDays(firsts[index + 1] ?? plusDays(to, 1), -1),
  }))
  const dayAt = (index: number): string => plusDays(from, index)
  const startOf = (day: string, zone: string): Date => momentIn(zone, `${day}T00:00:00`)

  const visible = await db()
    .select({ id: sites.id })
    .from(sites)
    .where(and(visibleSites(actor), query.siteId ? eq(sites.id, query.siteId) : undefined))
  const siteIds = [...visible.map(({ id }) => id), ...(query.siteId ? [] : [NO_SITE])]
  // Worked out here, since PostgreSQL may lack a zone that a browser names.
  const zones = [...Map.groupBy(siteIds, (id) => today.zoneOf(id))].map(([name, ids]) => ({
    ...{ name, ids },
    days: Array.from({ length: length + 1 }, (_, index) => startOf(dayAt(index), name)),
    months: [...firsts, dayAt(length)].map((day) => startOf(day, name)),
  }))
  const zoneOfSite = recordset(
    'site',
    { id: 'uuid', zone: 'text' },
    zones.flatMap(({ name, ids }) => ids.map((id) => ({ id, zone: name }))),
  )
  const machines = machinesIn(actor, query)
  // A task with no machine counts for its site, but for no location or category.
  const takesLooseTasks = !query.machineId && !query.locationId && !query.categoryId

  return {
    ...{ from, to, today, machines, months },
    spanOf: (days, siteId) => ({
      start: startOf(days.from, today.zoneOf(siteId)).getTime(),
      end: startOf(plusDays(days.to, 1), today.zoneOf(siteId)).getTime(),
    }),
    widest: { start: `${dayAt(-1)}T00:00Z`, end: `${dayAt(length + 1)}T00:00Z` },
    tasks: sql`${tasks}
      join (
        select ${items.id}, ${items.siteId} from ${items} where ${machines}
        ${takesLooseTasks ? sql`union all select id, id from ${zoneOfSite}` : sql``}
      ) place on place.id = coalesce(${tasks.machineId}, ${tasks.siteId}, ${NO_SITE}::uuid) and ${tasks.trashId} is null
      join ${zoneOfSite} on site.id = place.site_id
      join ${recordset('zone', { name: 'text', days: 'timestamptz[]', months: 'timestamptz[]' }, zones)} on zone.name = site.zone`,
  }
}
