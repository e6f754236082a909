import { randomUUID } from 'node:crypto'
import { coversItem } from '#shared/fields/merge-values'
import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { blankDefinition, type Definition } from '#server/features/fields/define-field'
import { textOf } from '#server/features/spreadsheets/cells'
import type { ImportRow } from './import-row'
import type { Column } from './map-columns'
import { nameKey } from './named-records'
import type { Statement } from './staged'

interface Holder {
  id: string
  kind: ItemKind
  categoryId: string | null
}

export interface RowValues {
  item: Statement[]
  link: Statement[]
}

/** Finds the field that a column means for each row, and plans those that are missing. */
export class FieldPlan {
  /** Every field that a row gave a value, by id. */
  readonly inUse = new Map<string, Definition>()
  private readonly proposed = new Map<string, Definition>()
  private readonly categoriesOfNew = new Map<string, Set<string | null>>()

  read(row: ImportRow, holder: Holder, hasLink: boolean): RowValues {
    const values: RowValues = { item: [], link: [] }
    for (const column of row.columns('field')) {
      const isFilled = Boolean(row.cells[column.index])
      const field =
        column.candidates.find((candidate) => coversItem(candidate, holder)) ??
        (isFilled ? this.propose(row, column, holder) : undefined)
      if (!field) continue
      if (field.machineContextOnly && !hasLink) {
        if (isFilled) row.fail(column, 'contextValueOnItem')
        continue
      }
      const value = row.value(column, field)
      this.inUse.set(field.id, field)
      // A required value is never erased. An item may lack one, and is then listed as incomplete.
      if (value !== null || !field.required)
        values[field.machineContextOnly ? 'link' : 'item'].push({
          key: field.id,
          value,
          from: column,
          fallback: field.defaultValue,
        })
    }
    return values
  }

  /** A new field applies to the categories of the sound rows that value it, or to all if one of them has none. */
  use(values: RowValues, categoryId: string | null): void {
    for (const { key, value } of [...values.item, ...values.link])
      if (value) this.categoriesOfNew.get(key)?.add(categoryId)
  }

  get toCreate(): Definition[] {
    return [...this.proposed.values()].flatMap((field) => {
      const categories = [...(this.categoriesOfNew.get(field.id) ?? [])]
      const categoryIds = categories.filter((id) => id !== null)
      if (categories.length === 0) return []
      return categories.includes(null) ? field : { ...field, scope: 'categories', categoryIds }
    })
  }

  private propose(row: ImportRow, column: Column, { kind, categoryId }: Holder): Definition | undefined {
    // A field for every item would clash with those of its name.
    if (
      column.pinned ||
      (categoryId === null && column.candidates.some((candidate) => candidate.kind === kind))
    ) {
      row.fail(column, 'fieldOfOtherCategory', { name: column.field.name })
      return undefined
    }
    const key = `${kind} ${nameKey(column.field.name)}`
    const known = this.proposed.get(key)
    if (known) return known

    const { name, type, unit, machineContextOnly } = column.field
    const options = type === 'select' ? optionsOf(column) : []
    const field = {
      ...blankDefinition({ id: randomUUID(), name, kind, type, orderIndex: column.index }),
      unit,
      options,
      machineContextOnly: machineContextOnly && kind !== 'machine',
    }
    this.proposed.set(key, field)
    this.categoriesOfNew.set(field.id, new Set())
    return field
  }
}

function optionsOf({ filled }: Column): string[] {
  const labels = filled.map(textOf).filter((label) => label.length <= LIMITS.nameLength)
  return [...new Map(labels.toReversed().map((label) => [nameKey(label), label])).values()]
    .reverse()
    .slice(0, LIMITS.optionsPerField)
}
