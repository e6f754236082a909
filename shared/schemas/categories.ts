import { z } from 'zod'
import { ITEM_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import { listQuery, longText, name, record, shortText, versioned } from './common'
import { slotInputSchema, slotSchema } from './skeletons'

export const createCategorySchema = z.object({
  name,
  kind: z.enum(ITEM_KINDS),
  code: shortText,
  description: longText,
  skeleton: z.array(slotInputSchema).max(LIMITS.slotsPerSkeleton).nullish(),
})
export type CreateCategory = z.infer<typeof createCategorySchema>

export const updateCategorySchema = createCategorySchema.partial().extend(versioned)
export type UpdateCategory = z.infer<typeof updateCategorySchema>

export const duplicateCategorySchema = z.object({ name, code: shortText })
export type DuplicateCategory = z.infer<typeof duplicateCategorySchema>

export const categoryQuery = listQuery.extend({ kind: z.enum(ITEM_KINDS).optional() })
export type CategoryQuery = z.infer<typeof categoryQuery>

export const categorySummarySchema = record.extend({
  name: z.string(),
  kind: z.enum(ITEM_KINDS),
  code: z.string().nullable(),
  description: z.string().nullable(),
  itemCount: z.int(),
})
export type CategorySummary = z.infer<typeof categorySummarySchema>

export const categorySchema = categorySummarySchema.extend({ skeleton: z.array(slotSchema) })
export type Category = z.infer<typeof categorySchema>
