import { LIMITS } from '#shared/limits'
import { convertUnit, isKnownUnit, isSameUnit } from '#shared/numbers/units'
import { textOf } from '#server/features/spreadsheets/cells'
import { splitUnit } from '#server/features/spreadsheets/headers/read-header'
import type { Column } from '../understand/column'
import type { ImportRow } from './import-row'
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

/** A row gives its unit to an item that has none. An item that has one keeps it, and the row's price is converted. */
export function unitAndPriceStatements(row: ImportRow, item: StagedItem): Statement[] {
  const price: Statement = { key: 'price', from: 'price', value: row.price('price') }
  if (item.kind === 'machine') return [price]
  const stated = row.label('stockUnit', LIMITS.unitLength)
  const own = item.get('unit')
  if (!own) {
    const typed = stockAmountIn(row, 'stock', undefined)?.unit
    const unit = stated ?? (typed && isKnownUnit(typed) ? typed : undefined)
    return [price, { key: 'unit', from: 'stockUnit', value: unit }]
  }
  if (!stated || isSameUnit(stated, own)) return [price]

  row.note('stockUnit', 'itemKeepsUnit', { unit: own })
  if (!price.value) return [price]
  // A price goes the other way: 4 a metre is 0.004 a millimetre.
  const converted = convertUnit(price.value, own, stated)
  if (converted.ok) return [{ ...price, value: converted.value.toFixed() }]
  row.leaveOut('price', 'wrongUnit', { from: stated, to: own })
  return []
}
