import { memoize } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import { convertUnit, isCountingUnit, isKnownUnit, isSameUnit } from '#shared/numbers/units'
import type { Actor } from '#server/features/records/access/actor'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { splitUnit } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Column } from '../understand/column'
import type { Given, ImportRow } from './import-row'
import type { StagedItem } from './item-index'
import type { Statement } from './staged'

export interface Amount {
  number: string
  unit: string
}

/** A row's stock or minimum. Its unit is the one typed after it, or else that of its header, or else that of its row. */
export function stockAmountIn(
  row: ImportRow,
  target: 'stock' | 'minimum',
  unitColumn: Column | undefined,
): Amount | null | undefined {
  const amount = row.amount(target)
  if (!amount || amount.unit) return amount
  const ofHeader = splitUnit(row.columns(target)[0]?.label ?? '').unit
  const column = row.columns('stockUnit')[0] ?? unitColumn
  const ofRow = column && textOf(row.cells[column.index])
  return { number: amount.number, unit: (ofHeader && isKnownUnit(ofHeader) ? ofHeader : ofRow) ?? '' }
}

/** The unit in a header such as "Price (€/kg)". */
const unitOfPriceHeader = memoize((header: string) => {
  const unit = /(?:\/|\b(?:per|par|pro) )\s*([^/()[\]]+?)\s*[)\]]?$/i.exec(header)?.[1]
  return unit && isKnownUnit(unit) && !isCountingUnit(unit) ? unit : undefined
})

/**
 * A row gives its unit to an item that has none. An item that has one keeps it, and the row's price is converted.
 * A stored item is common to all sites, so only a user of every site gives it a unit this way.
 */
export function unitAndPriceStatements(row: ImportRow, item: StagedItem, actor: Actor): Statement[] {
  const price: Statement = { key: 'price', from: 'price', value: row.price('price') }
  if (item.kind === 'machine') return [price]
  const stated = row.label('stockUnit', LIMITS.unitLength)
  const ofHeader = price.value ? unitOfPriceHeader(row.columns('price')[0]?.label ?? '') : undefined
  const own = item.get('unit')
  if (own && stated && !isSameUnit(stated, own)) row.note('stockUnit', 'itemKeepsUnit', { unit: own })

  const typed = own ? undefined : stockAmountIn(row, 'stock', undefined)?.unit
  const first = stated ?? (typed && isKnownUnit(typed) ? typed : ofHeader)
  const given = !own && (item.isNew || !actor.siteIds) ? first : undefined
  const unit = own ?? given
  const value = unit && price.value ? priceIn(unit, price.value, ofHeader ?? stated, row, item) : price.value
  return [
    { ...price, value },
    { key: 'unit', from: 'stockUnit', value: given },
  ]
}

function priceIn(unit: string, price: string, priceUnit: Given, row: ImportRow, item: StagedItem): Given {
  if (priceUnit) {
    // A price converts inversely to a quantity: 4 a metre is 0.004 a millimetre.
    const converted = convertUnit(price, unit, priceUnit)
    if (!converted.ok) row.leaveOut('price', 'wrongUnit', { from: priceUnit, to: unit })
    return converted.ok ? converted.value.toFixed() : undefined
  }
  // Beside 500 mm in a bill of materials, a price may be for a millimetre or for the item's metre.
  const installedIn = row.amount('quantity')?.unit || row.text('unit', LIMITS.unitLength)
  if (!installedIn || isSameUnit(installedIn, unit) || price === item.get('price')) return price
  row.leaveOut('price', 'priceUnitInDoubt', { from: installedIn, to: unit })
  return undefined
}
