import { sql } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import { Decimal } from '#shared/numbers/decimal'
import { convertUnit, isCountingUnit, isKnownUnit, isSameUnit } from '#shared/numbers/units'
import type { PartsList } from '#shared/schemas/machines'
import type { Actor } from '#server/features/records/access/actor'
import { findItem } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { items, links } from '#server/platform/database/tables'

type Line = PartsList['lines'][number]
type Row = Omit<Line, 'priceUnit' | 'cost' | 'note'> & { itemUnit: string | null; hasOwnPrice: boolean }

/**
 * The units that goods are sold by. For a quantity in any other unit, such as mm, the price is seldom for one of that
 * unit.
 */
const TRADE_UNITS = ['m', 'm²', 'm³', 'L', 'kg', 't', 'ft', 'lb', 'gal', 'h']
const CONVERTED_COST_DECIMALS = 4

/** Every item of a machine once, with its quantities multiplied down the tree and added up. */
export async function readPartsList(actor: Actor, machineId: string): Promise<PartsList> {
  await findItem(actor, 'machine', machineId)
  const rows = await db().execute<Row>(sql`
    with recursive installed as (
      select *, ${links.quantity} as total from ${links}
      where ${links.machineId} = ${machineId} and ${links.parentLinkId} is null and ${links.trashId} is null
      union all
      select links.*, ${links.quantity} * installed.total from installed
      join ${links} on ${links.parentLinkId} = installed.id and ${links.machineId} = ${machineId} and ${links.trashId} is null
    )
    select ${items.id} as "itemId", ${items.kind}, ${items.name}, installed.unit,
      coalesce(reference_override, ${items.reference}) as reference,
      coalesce(price_override, ${items.price}) as price,
      trim_scale(sum(total)) as quantity,
      ${items.unit} as "itemUnit", bool_and(price_override is not null) as "hasOwnPrice"
    from installed join ${items} on ${items.id} = installed.item_id
    group by ${items.id}, 4, 5, 6
    order by ${items.kind}, ${items.name}, ${items.id}, 4, 5, 6`)

  const rowsOf = Map.groupBy(rows, ({ itemId }) => itemId)
  const lines = rows.map((row): Line => {
    const { itemUnit, hasOwnPrice: _, ...line } = row
    return { ...line, unit: line.unit ?? itemUnit, ...pricing(row, rowsOf.get(row.itemId) ?? []) }
  })
  const costOf = (kind?: CatalogKind): string =>
    lines
      .filter((line) => !kind || line.kind === kind)
      .reduce((sum, { cost }) => sum.plus(cost ?? 0), new Decimal(0))
      .toFixed()
  return {
    lines,
    costByKind: { composant: costOf('composant'), piece: costOf('piece'), product: costOf('product') },
    totalCost: costOf(),
    unpricedLines: lines.filter(({ cost }) => cost === null).length,
  }
}

/** A price is for one of the item's unit. `siblings` are all the lines of that item. */
function pricing(row: Row, siblings: Row[]): Pick<Line, 'priceUnit' | 'cost' | 'note'> {
  const { quantity, unit, itemUnit, price, hasOwnPrice } = row
  if (price === null) return { priceUnit: itemUnit, cost: null, note: null }
  const cost = new Decimal(quantity).times(price).toFixed()
  if (!unit || (itemUnit ? isSameUnit(unit, itemUnit) : isCountingUnit(unit)))
    return { priceUnit: itemUnit, cost, note: null }

  if (itemUnit) {
    const converted = convertUnit(cost, unit, itemUnit)
    if (!converted.ok) return { priceUnit: itemUnit, cost: null, note: 'unitMismatch' }
    return {
      priceUnit: itemUnit,
      cost: converted.value.toDecimalPlaces(CONVERTED_COST_DECIMALS).toFixed(),
      note: null,
    }
  }
  if (hasOwnPrice) return { priceUnit: unit, cost, note: null }
  const isLikely =
    siblings.every((other) => other.hasOwnPrice || isSameUnit(other.unit ?? 'pcs', unit)) &&
    (!isKnownUnit(unit) || TRADE_UNITS.some((usual) => isSameUnit(unit, usual)))
  return isLikely
    ? { priceUnit: unit, cost, note: 'unitAssumed' }
    : { priceUnit: null, cost: null, note: 'unitUnknown' }
}
