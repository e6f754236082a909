import { sql } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import { Decimal } from '#shared/numbers/decimal'
import type { PartsList } from '#shared/schemas/machines'
import type { Actor } from '#server/features/access/actor'
import { findItem } from '#server/features/access/find-records'
import { db } from '#server/platform/database/client'

type Line = PartsList['lines'][number]

/** Every item of a machine once, with its quantities multiplied down the tree and added up. */
export async function readPartsList(actor: Actor, machineId: string): Promise<PartsList> {
  await findItem(actor, 'machine', machineId)
  const rows = await db().execute<Line>(sql`
    with recursive installed as (
      select *, quantity as total from links
      where machine_id = ${machineId} and parent_link_id is null and trash_id is null
      union all
      select links.*, links.quantity * installed.total from installed
      join links on links.parent_link_id = installed.id and links.machine_id = ${machineId} and links.trash_id is null
    )
    select items.id as "itemId", items.kind, items.name, unit,
      coalesce(reference_override, items.reference) as reference,
      coalesce(price_override, items.price) as price,
      trim_scale(sum(total)) as quantity,
      trim_scale(sum(total * coalesce(price_override, items.price))) as cost
    from installed join items on items.id = installed.item_id
    group by items.id, unit, 5, 6
    order by items.kind, items.name, items.id, unit, 5, 6`)

  const lines = [...rows]
  const costOf = (kind?: CatalogKind): string =>
    lines
      .filter((line) => !kind || line.kind === kind)
      .reduce((sum, { cost }) => sum.plus(cost ?? 0), new Decimal(0))
      .toFixed()
  return {
    lines,
    costByKind: { composant: costOf('composant'), piece: costOf('piece'), product: costOf('product') },
    totalCost: costOf(),
    unpricedLines: lines.filter(({ price }) => price === null).length,
  }
}
