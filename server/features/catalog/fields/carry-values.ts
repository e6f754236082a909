import { convertValue } from '#shared/fields/convert-value'
import { hasSetting } from '#shared/fields/field-types'
import { appliesTo, type ValueHolder } from '#shared/fields/merge-values'
import { sameText } from '#shared/text/fold-text'
import { updateMany } from '#server/platform/database/bulk'
import { fieldValues } from '#server/platform/database/tables'
import { loadFieldsFor, loadValues } from './merged-fields'
import { loadOptions } from './read-fields'
import { cellOf, EMPTY_CELLS } from './value-columns'

/**
 * After items or links changed category, moves each value whose field no longer applies to the new category's field
 * of the same name, if the value fits and that field is empty. The other values stay, as orphans.
 */
export async function carryValuesOver(holders: ValueHolder[]): Promise<void> {
  const values = await loadValues(holders)
  if (values.length === 0) return
  const definitions = await loadFieldsFor(
    holders,
    values.map(({ fieldId }) => fieldId),
  )
  const options = await loadOptions(definitions)
  const valuesByHolder = Map.groupBy(values, ({ holderId }) => holderId)

  const moves = holders.flatMap((holder) => {
    const held = valuesByHolder.get(holder.id) ?? []
    const emptyFields = definitions.filter(
      (field) => appliesTo(field, holder) && !held.some(({ fieldId }) => fieldId === field.id),
    )
    return emptyFields.flatMap((target) => {
      for (const { id, fieldId, value, record } of held) {
        const source = definitions.find((field) => field.id === fieldId)
        if (!source || value === null || !sameText(source.name, target.name)) continue
        // A value with a unit is not carried into a field with none, where 500 mm would become a bare 500.
        if (source.unit && !target.unit && hasSetting(target.type, 'unit')) continue
        const reading = convertValue(record?.name ?? value, source, {
          ...target,
          findRecords: () => (record ? [record.id] : []),
        })
        if (reading.ok)
          return { id, fieldId: target.id, ...EMPTY_CELLS, ...cellOf(target, reading.value, options) }
      }
      return []
    })
  })
  await updateMany(fieldValues, moves)
}
