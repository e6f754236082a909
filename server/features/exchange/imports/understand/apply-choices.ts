import { targetsFor, type ImportKind, type Target } from '#shared/choices'
import type { CustomField } from '#shared/schemas/fields'
import type { ColumnChoice } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import { invalid } from '#server/platform/errors'
import { ignore, type Column } from './column'
import { MOMENTS } from './column-formats'

/** Several columns may have these targets. Each other target takes one. */
const REPEATABLE: Target[] = [
  'ignore',
  'field',
  'supplier',
  'supplierReference',
  'location',
  'tier',
  'detail',
  'cost',
  'recurrence',
  // A day and its time may stand in two columns.
  ...MOMENTS,
]

export function isChosenBy(
  { index, column: label }: ColumnChoice,
  column: Pick<Column, 'index' | 'label'>,
): boolean {
  return index === undefined ? column.label === label : column.index === index
}

/** What the user says of a column overrides all that was inferred. */
export function applyChoices(
  columns: Column[],
  choices: ColumnChoice[],
  kind: ImportKind,
  fields: CustomField[],
): void {
  // A list of machines may turn out to be a tree.
  const offered = targetsFor(kind === 'machine' ? 'structure' : kind)
  for (const [position, choice] of choices.entries()) {
    const { target, fieldId, field } = choice
    const column = columns.find((candidate) => isChosenBy(choice, candidate))
    if (!column)
      throw invalid(`mapping.${position}.column`, 'notAChoice', {
        choices: columns.map(({ label }) => label).join(', '),
      })
    if (target !== 'ignore' && target !== 'field' && !offered.includes(target))
      throw invalid(`mapping.${position}.target`, 'notAChoice', { choices: offered.join(', ') })

    for (const other of columns)
      if (other.target === target && !REPEATABLE.includes(target))
        ignore(other, 'ignoredReplaced', { column: column.label })
    column.target = target
    column.reason = target === 'ignore' ? { key: 'ignoredByChoice' } : undefined
    column.fieldFor = target === 'location' || target === 'criticality' ? 'installed' : undefined

    const chosen = fields.find(({ id }) => id === fieldId)
    if (fieldId && !chosen) throw invalid(`mapping.${position}.fieldId`, 'unknownReference')
    const { name, type, unit, machineContextOnly } = chosen ?? { ...column.field, ...field }
    column.field = { name, type, unit: type === 'number' ? unit || null : null, machineContextOnly }
    column.candidates = chosen ? [chosen] : fields.filter((candidate) => sameText(candidate.name, name))
    column.pinned = chosen !== undefined
    if (column.candidates.length === 0 && field?.unit !== undefined && !column.field.unit) column.unit = null
  }
}
