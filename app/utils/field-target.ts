import { entityPath } from '#shared/paths'
import type { MergedField } from '#shared/schemas/fields'

/** Where a click on a field's value leads, if anywhere. */
export function targetOfField({ type, value, record }: MergedField): string | undefined {
  if (record) return entityPath(record.type, record.id)
  return type === 'url' && typeof value === 'string' ? value : undefined
}
