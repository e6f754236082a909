import { z } from 'zod'
import { ENCODINGS, IMPORT_KINDS, ROW_OUTCOMES, SEPARATORS, TARGETS, WORK_KINDS } from '../choices'
import { FIELD_TYPE_NAMES } from '../fields/field-types'
import { ITEM_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import { clearable, id, name, text } from './common'
import { itemQuery } from './items'

export type Encoding = (typeof ENCODINGS)[number]

export type Separator = (typeof SEPARATORS)[number]

const newFieldSchema = z.object({
  name,
  type: z.enum(FIELD_TYPE_NAMES),
  unit: text(LIMITS.unitLength).nullable(),
  machineContextOnly: z.boolean(),
})
export type ColumnField = z.infer<typeof newFieldSchema>

const columnChoiceSchema = z.object({
  index: z.int().min(0).max(LIMITS.sheetColumns).optional(),
  column: z
    .string()
    .max(LIMITS.textValueLength)
    .optional()
    .describe('Its header, where `index` is not given'),
  target: z.enum(TARGETS).default('field'),
  fieldId: id.nullish().describe('An existing field. Without it, the field is found by name, or created'),
  field: newFieldSchema.partial().nullish(),
})

export type ColumnChoice = z.infer<typeof columnChoiceSchema>

/** Charsets go by many names. */
const encoding = z.preprocess((given) => {
  const key = String(given)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
  const aliases: Record<string, Encoding> = {
    latin1: 'windows-1252',
    iso88591: 'windows-1252',
    ibm850: 'cp850',
    macroman: 'macintosh',
    utf16: 'utf-16le',
    gb2312: 'gbk',
    sjis: 'shift_jis',
    euckr: 'cp949',
  }
  return (
    ENCODINGS.find((known) => known.replace(/[-_]/g, '') === key.replace(/^cp(?=125)/, 'windows')) ??
    (Object.hasOwn(aliases, key) ? aliases[key] : given)
  )
}, z.enum(ENCODINGS))

export const createImportSchema = z.object({
  kind: z.enum(IMPORT_KINDS).optional().describe('Left out, it is guessed'),
  siteId: clearable(id).describe('For the rows that name no site'),
  categoryId: clearable(id).describe('For the rows that name no category'),
  machineId: clearable(id).describe('For the tasks and plans that name no machine'),
  sheet: clearable(text(LIMITS.nameLength)),
  encoding: clearable(encoding),
})
export type CreateImport = z.infer<typeof createImportSchema>

export const updateImportSchema = createImportSchema.partial().extend({
  separator: z.enum(SEPARATORS).nullish(),
  headerRow: z.int().min(0).max(LIMITS.sheetRows).nullish().describe('From 1; 0 for a sheet with no header'),
  eraseEmpty: z.boolean().optional().describe('An empty cell erases the stored value'),
  keepNotes: z.boolean().optional().describe('Rows that look like totals or notes are imported too'),
  remembered: z.literal(false).optional().describe('Drops the mapping that was remembered for these headers'),
  mapping: z
    .array(columnChoiceSchema)
    .max(LIMITS.sheetColumns)
    .optional()
    .describe('Only the columns to change'),
  answers: z
    .record(text(40), text(40))
    .refine((answers) => Object.keys(answers).length <= 2 * LIMITS.sheetColumns)
    .optional()
    .describe('By question id'),
})
export type UpdateImport = z.infer<typeof updateImportSchema>
export type ImportOptions = Omit<UpdateImport, 'remembered'> & { remembered?: boolean }

export const commitImportSchema = z.object({ skipProblems: z.boolean().default(false) })

const mappedColumnSchema = z.object({
  index: z.int(),
  column: z.string(),
  target: z.enum(TARGETS),
  reason: z.string().nullable().describe('Why it is ignored'),
  fieldId: id.nullable(),
  field: newFieldSchema.describe('The field that it goes to, or that it would become'),
  isNewField: z.boolean(),
  format: z
    .object({ id: z.string(), value: z.string().nullable(), choices: z.array(z.string()) })
    .nullable()
    .describe('How its numbers or dates are read. An answer under this id overrides it'),
  examples: z.array(z.object({ text: z.string(), read: z.string().nullable() })),
})
export type MappedColumn = z.infer<typeof mappedColumnSchema>

const questionSchema = z.object({
  id: z.string(),
  column: z.string().nullable(),
  message: z.string(),
  choices: z.array(z.object({ value: z.string(), label: z.string() })),
  suggested: z.string().nullable().describe('The value of the likeliest choice, if the file gives a hint'),
  skippable: z
    .boolean()
    .optional()
    .describe('It is only about rows with problems, and skipping those needs no answer'),
})
export type Question = z.infer<typeof questionSchema>

const rowProblemSchema = z.object({ row: z.int(), column: z.string().nullable(), message: z.string() })
export type RowProblem = z.infer<typeof rowProblemSchema>

export type RowOutcome = (typeof ROW_OUTCOMES)[number]

const previewedRecordSchema = z.object({
  kind: z.enum([...ITEM_KINDS, 'location', ...WORK_KINDS]),
  depth: z.int().describe('0, or how deep it is installed in the last machine before it'),
  outcome: z.enum(ROW_OUTCOMES),
  name: z.string(),
  reference: z.string().nullable(),
  category: z.string().nullable(),
  place: z.string().nullable().describe('Its site and location'),
  criticality: z.string().nullable(),
  price: z.string().nullable(),
  unit: z.string().nullish().describe('That of its stock and price'),
  quantity: z.string().nullable().describe('As installed, with its unit'),
  stock: z.array(
    z.object({
      site: z.string(),
      quantity: z.string(),
      bin: z.string().nullable(),
      minimum: z.string().nullable(),
    }),
  ),
  suppliers: z.array(z.string()),
  values: z.array(newFieldSchema.pick({ name: true, type: true, unit: true }).extend({ value: z.string() })),
})
export type PreviewedRecord = z.infer<typeof previewedRecordSchema>

const importReportSchema = z.object({
  kind: z.enum(IMPORT_KINDS).describe('As chosen, or else as guessed'),
  likelierKind: z.enum(IMPORT_KINDS).nullable().describe('What the file looks like, if not the chosen kind'),
  detected: z.object({
    format: z.enum(['csv', 'workbook']),
    encoding: z.enum(ENCODINGS).nullable(),
    separator: z.enum(SEPARATORS).nullable(),
    headerRow: z.int(),
    sheet: z.string().nullable(),
    sheets: z.array(z.string()),
  }),
  mapping: z.array(mappedColumnSchema),
  questions: z.array(questionSchema),
  notices: z.array(z.string()).describe('What to know of the file as a whole'),
  summary: z.record(z.enum(ROW_OUTCOMES), z.int()).describe('Rows, by what becomes of them'),
  problems: z.array(rowProblemSchema).describe('These keep their rows out'),
  notes: z
    .array(rowProblemSchema)
    .describe('On rows that are imported: a cell left out, or read in a way to know of'),
  totalNotes: z.int(),
  skipped: z.array(rowProblemSchema),
  creates: z.record(z.enum(['categories', 'sites', 'suppliers', 'fields']), z.array(z.string())),
  newLocations: z.array(z.string()),
  newMachines: z.array(z.string()).describe('Those that a list of tasks or plans names, and creates'),
  records: z.array(previewedRecordSchema).describe('The first records, as they will be'),
  preview: z.array(z.object({ row: z.int(), outcome: z.enum(ROW_OUTCOMES), cells: z.array(z.string()) })),
  unlisted: z
    .object({ count: z.int(), names: z.array(z.string()) })
    .optional()
    .describe('Links of its machines that the file does not list. They stay'),
  machines: z
    .array(z.object({ id, name: z.string() }))
    .describe('The first machines that it creates or changes'),
})
export type ImportReport = z.infer<typeof importReportSchema>

export const IMPORT_STATUSES = ['ready', 'committing', 'committed', 'undoing', 'undone', 'failed'] as const

const keptRecordSchema = z.object({ id, name: z.string() })

export const importSummarySchema = z.object({
  id,
  status: z.enum(IMPORT_STATUSES),
  filename: z.string(),
  kind: z.enum(IMPORT_KINDS),
  createdAt: z.iso.datetime(),
  createdByName: z.string().nullable(),
  summary: importReportSchema.shape.summary,
})
export type ImportSummary = z.infer<typeof importSummarySchema>

export const importSchema = importSummarySchema.extend({
  ...importReportSchema.shape,
  options: z.object({
    siteId: id.nullable(),
    categoryId: id.nullable(),
    machineId: id.nullable(),
    eraseEmpty: z.boolean(),
    keepNotes: z.boolean(),
    remembered: z.boolean().describe('Its mapping comes from an earlier file with the same headers'),
  }),
  progress: z.number().describe('From 0 to 1, while it is committing or undoing'),
  error: z.string().nullable(),
  kept: z.array(keptRecordSchema).describe('After an undo: records edited or used since, left as they are'),
  totalKept: z.int(),
})
export type Import = z.infer<typeof importSchema>

export const fileFormatQuery = z.object({
  format: z.enum(['csv', 'xlsx']).default('csv'),
  dialect: z
    .enum(['semicolon', 'comma'])
    .default('semicolon')
    .describe('CSV with semicolons and decimal commas, or commas and points'),
})
export type FileFormat = z.infer<typeof fileFormatQuery>

export const itemExportQuery = itemQuery.extend(fileFormatQuery.shape)
