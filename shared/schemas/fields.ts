import { z } from 'zod'
import { FIELD_TYPE_NAMES } from '../fields/field-types'
import { CATALOG_KINDS, ITEM_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import {
  clearable,
  decimal,
  id,
  listQuery,
  name,
  record,
  repeatable,
  scalar,
  text,
  versioned,
} from './common'

export const FIELD_SCOPES = ['all', 'categories', 'machine'] as const

/** A value as a request gives it. The list is for a multiple choice. */
export const givenValue = z.union([scalar, z.array(name).max(LIMITS.optionsPerField)])

/** A value as an answer gives it. */
export const shownValue = z.union([z.string(), z.array(z.string()).meta({ 'x-only-for': 'multiselect' })])

export const LINKABLE_TYPES = [...CATALOG_KINDS, 'supplier'] as const

/** What a field of the type `record` can point to. */
export const linkedRecordSchema = z.object({
  id,
  type: z.enum(LINKABLE_TYPES),
  name: z.string(),
  reference: z.string().nullable(),
})
export type LinkedRecord = z.infer<typeof linkedRecordSchema>

export const linkableQuery = listQuery.extend({ type: repeatable(z.enum(LINKABLE_TYPES)) })
export type LinkableQuery = z.infer<typeof linkableQuery>

export const createFieldSchema = z.object({
  name,
  kind: z.enum(ITEM_KINDS),
  type: z.enum(FIELD_TYPE_NAMES),
  categoryIds: z.array(id).max(LIMITS.itemsPerPage).nullish().describe('None means every item of the kind'),
  machineId: clearable(id),
  required: z.boolean().optional(),
  options: z.array(name).max(LIMITS.optionsPerField).nullish(),
  defaultValue: clearable(givenValue),
  unit: clearable(text(LIMITS.unitLength)),
  min: clearable(decimal),
  max: clearable(decimal),
  orderIndex: z.int().min(-1e9).max(1e9).optional(),
  machineContextOnly: z.boolean().optional(),
})
export type CreateField = z.infer<typeof createFieldSchema>

export const updateFieldSchema = createFieldSchema.partial().extend({
  ...versioned,
  archived: z.boolean().optional(),
  renameOptions: z.record(z.string(), name).optional().describe('Renames options, or merges them into one'),
  relabelUnit: z.boolean().optional().describe('Changes the unit without converting the numbers'),
  keepDefault: z
    .boolean()
    .optional()
    .describe('With a new default: stores the old one on the records that show it'),
  setAside: z.boolean().optional().describe('Keeps the values that stop fitting as text beside the field'),
})
export type UpdateField = z.infer<typeof updateFieldSchema>

export const fieldBatchSchema = z.object({
  create: z.array(createFieldSchema).max(LIMITS.fieldsPerRequest).default([]),
  update: z.array(updateFieldSchema.extend({ id })).max(LIMITS.fieldsPerRequest).default([]),
  delete: z.array(id).max(LIMITS.fieldsPerRequest).default([]),
})
export type FieldBatch = z.infer<typeof fieldBatchSchema>

export const fieldQuery = listQuery.extend({
  kind: z.enum(ITEM_KINDS).optional(),
  scope: z.enum(FIELD_SCOPES).optional(),
  categoryId: id.optional().describe('The fields that items of this category get'),
  machineId: id.optional().describe('The fields of this machine alone'),
  archived: z.enum(['true', 'false', 'any']).default('false'),
})
export type FieldQuery = z.infer<typeof fieldQuery>

const definition = {
  name: z.string(),
  type: z.enum(FIELD_TYPE_NAMES),
  required: z.boolean(),
  unit: z.string().nullable(),
  min: z.string().nullable(),
  max: z.string().nullable(),
  options: z.array(z.string()),
  defaultValue: z.string().nullable().describe('For a multiple choice, its labels between semicolons'),
  orderIndex: z.int(),
  machineContextOnly: z.boolean(),
}

const fieldDefinitionSchema = z.object({ id, ...definition })
export type FieldDefinition = z.infer<typeof fieldDefinitionSchema>

export const customFieldSchema = record.extend({
  ...definition,
  kind: z.enum(ITEM_KINDS),
  scope: z.enum(FIELD_SCOPES),
  categoryIds: z.array(id),
  machineId: id.nullable(),
  archived: z.boolean(),
})
export type CustomField = z.infer<typeof customFieldSchema>

export const mergedFieldSchema = fieldDefinitionSchema.extend({
  value: shownValue.nullable(),
  record: linkedRecordSchema.optional().describe('For a link to a record'),
  valueId: id.nullable(),
  isDefault: z.boolean(),
  setAside: z.string().nullable(),
  orphan: z.boolean(),
})
export type MergedField = z.infer<typeof mergedFieldSchema>

/** Names the item, or the link, that holds a value. */
export const holderLabelSchema = z.object({
  itemId: id,
  kind: z.enum(ITEM_KINDS),
  name: z.string(),
  linkId: id.nullable(),
  machineId: id.nullable(),
  machineName: z.string().nullable(),
})
export type HolderLabel = z.infer<typeof holderLabelSchema>

export const heldValueSchema = holderLabelSchema.extend({ value: z.string() })
export type HeldValue = z.infer<typeof heldValueSchema>

export const fieldPreviewSchema = z.object({
  affected: z
    .int()
    .describe('Stored values that the change touches, and records that show a default that it replaces'),
  oldDefault: z
    .object({ value: z.string(), count: z.int(), canBeKept: z.boolean() })
    .nullable()
    .describe('The default that is replaced, and how many records show it'),
  convertible: z.int(),
  totalFailing: z.int(),
  failing: z.array(heldValueSchema.extend({ message: z.string() })),
  conversions: z.array(z.object({ from: z.string(), to: z.string(), count: z.int() })).describe('A sample'),
  orphaned: z.int().describe('Values on records that the field would stop applying to'),
  incomplete: z.int().describe('Records that would start to lack a required value'),
})
export type FieldPreview = z.infer<typeof fieldPreviewSchema>

export const batchPreviewSchema = z.array(
  fieldPreviewSchema.extend({ id, name: z.string(), deleted: z.boolean() }),
)
export type BatchPreview = z.infer<typeof batchPreviewSchema>
