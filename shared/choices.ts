// The fixed lists to choose from. They stand apart from the schemas, so that the browser loads no zod.
import { ITEM_KINDS } from './kinds'

export const TASK_STATUSES = ['open', 'in_progress', 'done'] as const
export const TASK_TYPES = ['fault', 'planned', 'other'] as const
export type TaskType = (typeof TASK_TYPES)[number]
/** How a task that is `done` ended, if its work was not done. */
export const TASK_DROPS = ['skipped', 'cancelled'] as const
/** -1 is the last. */
export const WEEKS_OF_MONTH = [1, 2, 3, 4, -1] as const
export const STEP_TYPES = ['tick', 'check', 'number', 'meter', 'text', 'photo'] as const
export const METER_KINDS = ['counter', 'gauge'] as const
export const METER_RESETS = ['rollover', 'replaced'] as const
export const REQUEST_STATUSES = ['pending', 'accepted', 'joined', 'declined'] as const
export const PRIORITIES = ['low', 'normal', 'high', 'urgent'] as const
export const RECURRENCE_UNITS = ['day', 'week', 'month', 'year'] as const
export const RECURRENCE_BASES = ['due', 'completion'] as const

/** The records behind the figures of a report. */
export const REPORT_RECORDS = ['failures', 'plannedStops', 'cost', 'due', 'finished', 'backlog'] as const
export const REPORT_RANKINGS = ['downtimeHours', 'failures', 'cost'] as const
/** The backlog is counted by age, from each of these days to the next. */
export const BACKLOG_AGES = [0, 7, 30, 90] as const

export const CRITICALITIES = ['A', 'B', 'C'] as const
export type Criticality = (typeof CRITICALITIES)[number]
export const MACHINE_STATES = ['running', 'down', 'retired'] as const

export const TIMELINE_KINDS = ['fault', 'job', 'stop', 'replacement', 'setting'] as const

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
export type DocumentType = (typeof DOCUMENT_TYPES)[number]

/** The records that a document can be moved to, or shown on. */
export const OWNER_TYPES = [...ITEM_KINDS, 'link', 'supplier', 'site', 'category'] as const

/** How sure the owner proposed for a file is. `chosen` is the user's own choice. */
export const CONFIDENCES = ['sure', 'doubtful', 'none', 'chosen'] as const
/** What filing a batch does with one file. */
export const FILE_OUTCOMES = [
  'new',
  'inbox',
  'revision',
  'shared',
  'moved',
  'duplicate',
  'leftOut',
  'refused',
  'missing',
] as const
export type FileOutcome = (typeof FILE_OUTCOMES)[number]

export const WORK_KINDS = ['task', 'plan'] as const
export type WorkKind = (typeof WORK_KINDS)[number]
export const REGISTER_KINDS = ['structure', ...ITEM_KINDS, 'location'] as const
export type RegisterKind = (typeof REGISTER_KINDS)[number]
export const IMPORT_KINDS = [...REGISTER_KINDS, ...WORK_KINDS] as const
export type ImportKind = (typeof IMPORT_KINDS)[number]
export const isWorkKind = (kind: unknown): kind is WorkKind => WORK_KINDS.some((one) => one === kind)
export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'cp850',
  'macintosh',
  'windows-1250',
  'iso-8859-2',
  'cp852',
  'windows-1251',
  'cp866',
  'koi8-r',
  'windows-1253',
  'windows-1254',
  'windows-1256',
  'windows-1257',
  'windows-874',
  'gbk',
  'big5',
  'shift_jis',
  'cp949',
] as const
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
const MACHINE_TARGETS = ['location', 'criticality', 'retired'] as const
const TREE_TARGETS = [
  'level',
  'outline',
  'parent',
  'tier',
  'machine',
  'machineReference',
  'kind',
  'quantity',
  'unit',
  'place',
  'nameOverride',
  'referenceOverride',
  'priceOverride',
] as const
const WORK_TARGETS = ['detail', 'priority', 'assignee', 'due', 'estimate', 'steps'] as const
const TASK_TARGETS = [
  'taskType',
  'status',
  'reporter',
  'reported',
  'started',
  'finished',
  'timeSpent',
  'stopped',
  'restarted',
  'downtime',
  'cause',
  'cost',
] as const
const PLAN_TARGETS = [
  'recurrence',
  'recurrenceUnit',
  'meter',
  'lastDone',
  'fromCompletion',
  'leadDays',
  'item',
  'parts',
  'paused',
] as const
/** What a column can be read as. */
export const TARGETS = [
  'ignore',
  'field',
  ...ITEM_TARGETS,
  ...STOCK_TARGETS,
  'stockUnit',
  ...MACHINE_TARGETS,
  ...TREE_TARGETS,
  ...WORK_TARGETS,
  ...TASK_TARGETS,
  ...PLAN_TARGETS,
] as const
export type Target = (typeof TARGETS)[number]

export function targetsFor(kind: ImportKind): Target[] {
  const ofWork = [
    'name',
    'description',
    'machine',
    'machineReference',
    'site',
    'id',
    ...WORK_TARGETS,
  ] as const
  if (kind === 'task') return [...ofWork, 'reference', ...TASK_TARGETS]
  if (kind === 'plan') return [...ofWork, 'category', ...PLAN_TARGETS]
  if (kind === 'location') return ['site', 'location', 'name', 'parent']
  if (kind === 'structure')
    return [...ITEM_TARGETS, ...TREE_TARGETS, ...MACHINE_TARGETS, ...STOCK_TARGETS, 'stockUnit']
  if (kind === 'machine') return [...ITEM_TARGETS, ...MACHINE_TARGETS, 'parent', 'level', 'outline', 'tier']
  return [...ITEM_TARGETS, ...STOCK_TARGETS, 'stockUnit']
}

export const ROW_OUTCOMES = ['create', 'update', 'unchanged', 'skipped', 'errors'] as const

/** What a device holds for work with no network comes in packs, each about one record. */
export const PACK_TYPES = ['plant', 'machine', 'tree', 'task', 'item'] as const

/** An order is `partial` once some of it has come, and `closed` if the rest is no longer expected. */
export const ORDER_STATUSES = ['open', 'partial', 'received', 'closed'] as const
export type OrderStatus = (typeof ORDER_STATUSES)[number]
export const AWAITED_STATUSES: OrderStatus[] = ['open', 'partial']
