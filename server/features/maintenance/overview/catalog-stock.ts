import { and, sql } from 'drizzle-orm'
import type { ListedItem } from '#shared/schemas/items'
import { stockOf } from '#server/features/maintenance/stock/read-stock'
import type { Actor } from '#server/features/records/access/actor'
import { visibleLinks } from '#server/features/records/access/find-records'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, links } from '#server/platform/database/tables'

type Usage = NonNullable<ListedItem['usage']>

const UNUSED: Usage = { installations: 0, machineCount: 0, machines: [] }

/** Adds to catalog items their shelves, and the machines that they are installed in, of which `namedMachines` are named. */
export async function withStock(
  actor: Actor,
  listed: ListedItem[],
  namedMachines: number = 3,
): Promise<ListedItem[]> {
  const ids = listed.map(({ id }) => id)
  const [shelves, usages] = await Promise.all([
    stockOf(actor, ids),
    db().execute<Usage & { itemId: string }>(sql`
      select item_id as "itemId", sum(count)::int as installations, count(*)::int as "machineCount",
        to_json((array_agg(json_build_object('id', ${items.id}, 'name', ${items.name}) order by ${items.name}, ${items.id}))[1:${namedMachines}::int]) as machines
      from (select ${links.itemId}, ${links.machineId}, count(*) from ${links} where ${and(anyOf(links.itemId, ids), visibleLinks(actor))} group by 1, 2) hosts
      join ${items} on ${items.id} = hosts.machine_id group by 1`),
  ])
  const shelvesOf = Map.groupBy(shelves, ({ itemId }) => itemId)
  const usageOf = new Map(usages.map(({ itemId, ...usage }) => [itemId, usage]))
  return listed.map((item) => ({
    ...item,
    stock: shelvesOf.get(item.id) ?? [],
    usage: usageOf.get(item.id) ?? UNUSED,
  }))
}
