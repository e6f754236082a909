import { LIMITS } from '#shared/limits'
import type { Column } from '../understand/column'
import type { Given, ImportRow } from './import-row'
import { SUPPLIED, SUPPLIER_KEY, type StagedItem } from './item-index'
import type { NamedRecords } from './named-records'
import type { Statement } from './staged'

export interface SupplierReading {
  suppliers: NamedRecords
  /** The supplier under which a reference is kept when it comes with none. */
  standIn: string
  /** One cell lists several suppliers, between commas. */
  areListed: boolean
}

/** An import adds suppliers and sets their references. It removes none. */
export function supplierStatements(row: ImportRow, item: StagedItem, reading: SupplierReading): Statement[] {
  const named = (['supplier', 'manufacturer'] as const).flatMap((target) => namedAs(row, target, reading))
  // A maker that is also the supplier has both references.
  return [...Map.groupBy(named, ({ name }) => SUPPLIER_KEY + reading.suppliers.idOf(name))].map(
    ([key, same]) => {
      const keepsStored = same.every(({ reference }) => reference === undefined) && item.get(key)
      const references = [...new Set(same.flatMap(({ reference }) => reference ?? []))]
      return {
        key,
        from: same[0]?.column ?? 'supplier',
        value: keepsStored ? undefined : SUPPLIED + references.join(' / '),
      }
    },
  )
}

function namedAs(
  row: ImportRow,
  target: 'supplier' | 'manufacturer',
  { standIn, areListed }: SupplierReading,
): { name: string; reference: Given; column: Column }[] {
  const [own, ofReferences] = [row.columns(target), row.columns(`${target}Reference`)]
  return [...own, ...ofReferences.slice(own.length)].flatMap((column, nth) => {
    const reference = row.label(`${target}Reference`, LIMITS.nameLength, nth)
    const cell = row.label(target, LIMITS.nameLength, nth) ?? (reference && standIn)
    const names = (areListed ? cell?.split(',') : [cell])?.flatMap((name) => name?.trim() || []) ?? []
    return names.map((name) => ({ name, reference, column }))
  })
}
