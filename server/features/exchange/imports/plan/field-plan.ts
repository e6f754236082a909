import { randomUUID } from 'node:crypto'
import { hasSetting, listedLabels } from '#shared/fields/field-types'
import { coversItem } from '#shared/fields/merge-values'
import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { CustomField } from '#shared/schemas/fields'
import { blankDefinition, type Definition } from '#server/features/catalog/fields/define-field'
import type { RecordFinder } from '#server/features/catalog/fields/linked-records'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import type { Column } from '../understand/column'
import type { ImportRow } from './import-row'
import type { KeyOf } from './named-records'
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
  readonly finder: RecordFinder
  private readonly columns: Column[]
  private readonly storedByName: Map<string, CustomField[]>
  /** By kind and name. Two columns never share a field. */
  private readonly owners = new Map<string, { column: Column; proposed?: Definition }>()
  private readonly categoriesOfNew = new Map<string, Set<string | null>>()
  private readonly keyOf: KeyOf

  constructor(columns: Column[], stored: CustomField[], keyOf: KeyOf, finder: RecordFinder) {
    this.finder = finder
    this.columns = columns.filter(({ target, fieldFor }) => target === 'field' || fieldFor)
    this.storedByName = Map.groupBy(stored, ({ kind, name }) => `${kind} ${keyOf(name)}`)
    this.keyOf = keyOf
  }

  read(row: ImportRow, holder: Holder, hasLink: boolean): RowValues {
    const values: RowValues = { item: [], link: [] }
    for (const column of this.columns) {
      if (column.fieldFor === 'installed' && holder.kind === 'machine') continue
      const isFilled = Boolean(row.cells[column.index])
      const field =
        column.candidates.find((candidate) => coversItem(candidate, holder)) ??
        (isFilled ? this.propose(row, column, holder) : undefined)
      if (!field) continue
      if (field.machineContextOnly && !hasLink) {
        if (isFilled) row.leaveOut(column, 'contextValueOnItem')
        continue
      }
      const value = row.value(column, field.type === 'record' ? { ...field, ...this.finder } : field)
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

  /** A new field applies to the categories of the rows that fill it, or to all items if one of those has none. */
  use(values: RowValues, categoryId: string | null): void {
    for (const { key, value } of [...values.item, ...values.link])
      if (value) this.categoriesOfNew.get(key)?.add(categoryId)
  }

  /** The name of a field that both this machine and the category have, if there is one. */
  clashWithCategory(machineId: string, categoryId: string): string | undefined {
    const holder = { id: '', kind: 'machine' as const, categoryId }
    return [...this.storedByName.values()].find(
      (namesakes) =>
        namesakes.some((field) => field.machineId === machineId) &&
        namesakes.some((field) => coversItem(field, holder)),
    )?.[0]?.name
  }

  get toCreate(): Definition[] {
    return [...this.owners.values()].flatMap(({ proposed: field }) => {
      const categories = [...(this.categoriesOfNew.get(field?.id ?? '') ?? [])]
      const categoryIds = categories.filter((id) => id !== null)
      if (!field || categories.length === 0) return []
      return categories.includes(null) ? field : { ...field, scope: 'categories', categoryIds }
    })
  }

  /** Where the column's name is taken by a field that cannot serve, "Model" becomes "Model 2". */
  private propose(row: ImportRow, column: Column, holder: Holder): Definition | undefined {
    if (column.pinned) {
      row.leaveOut(column, 'fieldOfOtherCategory', { name: column.field.name })
      return undefined
    }
    for (let copy = 1; ; copy++) {
      const name =
        copy === 1 ? column.field.name : `${column.field.name.slice(0, LIMITS.nameLength - 4)} ${copy}`
      const key = `${holder.kind} ${this.keyOf(name)}`
      const owner = this.owners.get(key) ?? { column }
      const namesakes = this.storedByName.get(key) ?? []
      const covering = namesakes.find((field) => coversItem(field, holder))
      const wouldClash = namesakes.some(({ scope }) => scope === 'machine' || holder.categoryId === null)
      const isOfAnother =
        owner.column !== column ||
        (covering && this.columns.some(({ candidates }) => candidates.some(({ id }) => id === covering.id)))
      if (isOfAnother || (wouldClash && !covering)) continue

      this.owners.set(key, owner)
      return covering ?? (owner.proposed ??= this.define(column, name, holder.kind))
    }
  }

  private define(column: Column, name: string, kind: ItemKind): Definition {
    const { type, unit, machineContextOnly } = column.field
    const field = {
      ...blankDefinition({ id: randomUUID(), name, kind, type, orderIndex: column.index }),
      unit,
      options: hasSetting(type, 'options') ? this.optionsOf(column) : [],
      machineContextOnly: machineContextOnly && kind !== 'machine',
    }
    this.categoriesOfNew.set(field.id, new Set())
    return field
  }

  private optionsOf({ filled, field }: Column): string[] {
    const labels = filled
      .map(textOf)
      .flatMap((text) => (field.type === 'multiselect' ? listedLabels(text, () => false) : text))
      .filter((label) => label.length <= LIMITS.nameLength && !label.includes('\0') && label.isWellFormed())
    return [...new Map(labels.toReversed().map((label) => [this.keyOf(label), label])).values()]
      .reverse()
      .slice(0, LIMITS.optionsPerField)
  }
}
