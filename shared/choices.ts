// The fixed lists to choose from. They stand apart from the schemas, so that the browser loads no zod.
import { ITEM_KINDS } from './kinds'

export const TASK_STATUSES = ['open', 'in_progress', 'done'] as const
export const PRIORITIES = ['low', 'normal', 'high', 'urgent'] as const
export const RECURRENCE_UNITS = ['day', 'week', 'month', 'year'] as const
export const RECURRENCE_BASES = ['due', 'completion'] as const

export const CRITICALITIES = ['A', 'B', 'C'] as const
export type Criticality = (typeof CRITICALITIES)[number]
export const MACHINE_STATES = ['running', 'retired'] as const

export const DOCUMENT_TYPES = [
  'documentation',
  'drawing',
  'datasheet',
  'photo',
  'certificate',
  'quote',
  'invoice',
  'other',
] as const

export const IMPORT_KINDS = ['structure', ...ITEM_KINDS] as const
export type ImportKind = (typeof IMPORT_KINDS)[number]
export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'cp850', 'macintosh'] as const
export const SEPARATORS = [';', ',', '\t', '|'] as const
const ITEM_TARGETS = [
  'name',
  'reference',
  'description',
  'category',
  'price',
  'site',
  'supplier',
  'supplierReference',
  'manufacturer',
  'manufacturerReference',
  'id',
] as const
export const STOCK_TARGETS = ['stock', 'bin', 'minimum'] as const
const TREE_TARGETS = [
  'level',
  'outline',
  'parent',
  'machine',
  'kind',
  'quantity',
  'unit',
  'place',
  'nameOverride',
  'referenceOverride',
  'priceOverride',
] as const
/** What a column can be read as. */
export const TARGETS = ['ignore', 'field', ...ITEM_TARGETS, ...STOCK_TARGETS, ...TREE_TARGETS] as const
export type Target = (typeof TARGETS)[number]

export function targetsFor(kind: ImportKind): Target[] {
  const own: readonly Target[] =
    kind === 'structure' ? TREE_TARGETS : kind === 'machine' ? ['parent'] : STOCK_TARGETS
  return [...ITEM_TARGETS, ...own]
}

export const ROW_OUTCOMES = ['create', 'update', 'unchanged', 'skipped', 'errors'] as const
