import { z } from 'zod'
import { CATALOG_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import { id, listQuery, text } from './common'
import { LINKABLE_TYPES, linkedRecordSchema, mergedFieldSchema } from './fields'
import { stockLevelSchema } from './stock'

export const similarQuery = z.object({
  type: z.enum(LINKABLE_TYPES),
  name: text(LIMITS.nameLength).default(''),
  reference: text(LIMITS.nameLength).default(''),
  exceptId: id.optional().describe('The record that is being edited'),
})
export type SimilarQuery = z.infer<typeof similarQuery>

export const duplicateQuery = listQuery.extend({
  type: z.enum(LINKABLE_TYPES).optional(),
  distinct: z.stringbool().default(false).describe('Lists the groups that were marked as different instead'),
})
export type DuplicateQuery = z.infer<typeof duplicateQuery>

export const duplicateGroupSchema = z.object({
  type: z.enum(LINKABLE_TYPES),
  reason: z.enum(['reference', 'supplierReference', 'name']).describe('What they have in common'),
  records: z
    .array(
      linkedRecordSchema.extend({
        uses: z.int().describe('The installations of an item, or the items of a supplier'),
      }),
    )
    .describe('The most used first'),
})
export type DuplicateGroup = z.infer<typeof duplicateGroupSchema>

export const markDistinctSchema = z.object({
  ids: z
    .array(id)
    .min(2)
    .max(LIMITS.recordsPerMerge + 1)
    .describe('All the records of a group'),
  distinct: z.boolean().default(true),
})
export type MarkDistinct = z.infer<typeof markDistinctSchema>

export const mergeSchema = z.object({
  ids: z.array(id).min(1).max(LIMITS.recordsPerMerge).describe('The records to take over'),
  keep: z
    .record(text(LIMITS.nameLength), id)
    .default({})
    .describe('By the `key` of a conflict: the record whose value stays. Left out, it is the suggested one'),
})
export type Merge = z.infer<typeof mergeSchema>

export const MOVED_BY_MERGE = [
  'installations',
  'items',
  'movements',
  'documents',
  'comments',
  'plans',
  'tasks',
  'orders',
] as const

const conflictSchema = z.object({
  key: z.string().describe('A property such as `price`, or `field.<id>`'),
  suggestedId: id,
  choices: z.array(z.object({ recordId: id, text: z.string(), field: mergedFieldSchema.optional() })),
})
export type Conflict = z.infer<typeof conflictSchema>

export const mergePreviewSchema = z.object({
  conflicts: z.array(conflictSchema),
  moves: z
    .partialRecord(z.enum(MOVED_BY_MERGE), z.int())
    .describe('How many of each the kept record takes over'),
  stock: z
    .array(stockLevelSchema.pick({ siteName: true, quantity: true, unit: true, bin: true }))
    .describe('As it will be'),
})
export type MergePreview = z.infer<typeof mergePreviewSchema>

export const mergedSchema = z.object({ changeId: id.describe('Revert this action to undo the merge') })

export const equivalentSchema = z.object({
  id,
  kind: z.enum(CATALOG_KINDS),
  name: z.string(),
  reference: z.string().nullable(),
  stock: z.array(stockLevelSchema),
})
export type Equivalent = z.infer<typeof equivalentSchema>
