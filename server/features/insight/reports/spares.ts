import { and, eq, isNull, ne, sql } from 'drizzle-orm'
import { Decimal } from '#shared/numbers/decimal'
import type { Page } from '#shared/schemas/common'
import type { NoSpare, PartAhead, PartReportQuery } from '#shared/schemas/reports'
import { plusDays } from '#shared/tasks/schedule'
import { forecastUntil } from '#server/features/maintenance/plans/forecast'
import { host } from '#server/features/maintenance/scheduling/load-targets'
import { readToday } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { countRows, limitTo, ordering } from '#server/platform/database/lists'
import { matchesItem } from '#server/platform/database/matching'
import {
  items,
  links,
  planParts,
  plans,
  sites,
  stockLevels,
  taskParts,
  tasks,
} from '#server/platform/database/tables'
import { pageOfRows } from './page-of-rows'
import { machinesIn } from './scope'

const DAYS_AHEAD = 90

const SHELF_COLUMNS = sql`${items.id} as "itemId", ${items.kind}, ${items.name}, ${items.reference}, ${items.unit}, ${sites.id} as "siteId", ${sites.name} as "siteName"`

/** What is installed in machines of criticality A and has no stock on their site. An assembly counts through its parts. */
export async function listNoSpare(actor: Actor, query: PartReportQuery): Promise<Page<NoSpare>> {
  const { page, itemsPerPage } = query
  const from = sql`(
      select ${links.itemId}, ${host.siteId}, array_agg(distinct ${host.id}) as machine_ids
      from ${links} join ${items} ${host} on ${host.id} = ${links.machineId}
      where ${machinesIn(actor, query, host)} and ${host.criticality} = 'A' and ${host.retiredAt} is null and ${links.trashId} is null
        and not exists (select from ${links} child where child.parent_link_id = ${links.id} and child.trash_id is null)
        and not exists (select from ${stockLevels} where ${stockLevels.itemId} = ${links.itemId} and ${stockLevels.siteId} = ${host.siteId} and ${stockLevels.quantity} > 0)
      group by 1, 2
    ) lacking join ${items} on ${items.id} = lacking.item_id join ${sites} on ${sites.id} = lacking.site_id`
  const where = and(
    sql`true`,
    matchesItem(items.id, query.q),
    query.itemId ? eq(items.id, query.itemId) : undefined,
  )
  const order = ordering(
    query.sort ?? '-machineCount',
    { name: items.name, machineCount: sql`cardinality(machine_ids)` },
    items.name,
    items.id,
    sites.id,
  )
  const [rows, totalItems] = await Promise.all([
    db().execute<NoSpare>(sql`
      select ${SHELF_COLUMNS}, cardinality(machine_ids) as "machineCount",
        to_json(array(select name from ${items} machine where machine.id = any(machine_ids) order by name limit 3)) as "machineNames",
        (select trim_scale(coalesce(sum(${stockLevels.quantity}), 0))::text from ${stockLevels}
          where ${stockLevels.itemId} = ${items.id} and ${onVisibleSite(actor, stockLevels.siteId)}) as elsewhere
      from ${from} where ${where} order by ${sql.join(order, sql`, `)} ${limitTo(itemsPerPage, (page - 1) * itemsPerPage)}`),
    countRows({ from, where }, query.countUpTo),
  ])
  return { items: [...rows], totalItems, page, itemsPerPage }
}

interface Need {
  itemId: string | null
  siteId: string | null
  quantity: string
  date: string
}

/** What open tasks and the coming dates of plans will take. Overdue work, and work with no date, is needed today. */
async function needsAhead(actor: Actor, query: PartReportQuery): Promise<Need[]> {
  const days = await readToday()
  const until = plusDays(days.on(null), DAYS_AHEAD)
  const inScope = machinesIn(actor, query, host)
  const ofTasks = await db()
    .select({
      ...{ itemId: taskParts.itemId, siteId: host.siteId, quantity: taskParts.quantity },
      date: sql<string>`greatest(${tasks.dueDate}, ${days.onRow(sql`${host.siteId}`)})::text`,
    })
    .from(taskParts)
    .innerJoin(tasks, eq(tasks.id, taskParts.taskId))
    .innerJoin(host, eq(host.id, tasks.machineId))
    .where(
      and(
        inScope,
        ne(tasks.status, 'done'),
        isNull(tasks.trashId),
        eq(taskParts.used, false),
        sql`(${tasks.dueDate} > ${until}) is not true`,
      ),
    )

  const partsOf = Map.groupBy(await db().select().from(planParts), ({ planId }) => planId)
  const forecast = await forecastUntil(
    until,
    and(inScope, sql`${plans.id} in (select ${planParts.planId} from ${planParts})`),
    days,
  )
  const ofPlans = forecast.flatMap(
    ({ target: { plan, siteId }, date }) =>
      partsOf.get(plan.id)?.map(({ itemId, quantity }) => ({ itemId, quantity, siteId, date })) ?? [],
  )
  return [...ofTasks, ...ofPlans].sort((a, b) => a.date.localeCompare(b.date))
}

/** The parts that the next 90 days will need on each site, against its stock. Those that run out first come first. */
export async function listPartsAhead(actor: Actor, query: PartReportQuery): Promise<Page<PartAhead>> {
  const needsOf = Map.groupBy(await needsAhead(actor, query), ({ itemId, siteId }) => `${itemId} ${siteId}`)
  const wanted = recordset(
    'wanted',
    { itemId: 'uuid', siteId: 'uuid' },
    [...needsOf.values()].flatMap((needs) => needs.slice(0, 1)),
  )
  const shelves = await db().execute<Omit<PartAhead, 'needed' | 'short' | 'shortFrom'>>(sql`
    select ${SHELF_COLUMNS}, trim_scale(coalesce(${stockLevels.quantity}, 0))::text as "inStock"
    from ${wanted} join ${items} on ${items.id} = wanted."itemId" join ${sites} on ${sites.id} = wanted."siteId"
    left join ${stockLevels} on ${stockLevels.itemId} = ${items.id} and ${stockLevels.siteId} = ${sites.id}
    where ${and(isNull(items.trashId), matchesItem(items.id, query.q), query.itemId ? eq(items.id, query.itemId) : undefined)}
    order by ${items.name}, ${items.id}, ${sites.name}`)

  const rows = shelves.map((shelf): PartAhead => {
    let needed = new Decimal(0)
    let shortFrom: string | null = null
    for (const { quantity, date } of needsOf.get(`${shelf.itemId} ${shelf.siteId}`) ?? []) {
      needed = needed.plus(quantity)
      if (needed.gt(shelf.inStock)) shortFrom ??= date
    }
    return {
      ...shelf,
      shortFrom,
      needed: needed.toFixed(),
      short: Decimal.max(0, needed.minus(shelf.inStock)).toFixed(),
    }
  })
  const soonestFirst = query.sort
    ? rows
    : rows.toSorted((a, b) => (a.shortFrom ?? 'z').localeCompare(b.shortFrom ?? 'z'))
  return pageOfRows(soonestFirst, query, ['needed', 'short'])
}
