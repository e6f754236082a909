import { z } from 'zod'
import { CATALOG_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import { clearable, id, name, named, quantity } from './common'

export const slotInputSchema = z.object({
  id: id.optional().describe('Ties the slot to the places already laid out from it'),
  label: name,
  kind: z.enum(CATALOG_KINDS),
  categoryId: clearable(id),
  quantity: quantity.default('1'),
  defaultItemId: clearable(id),
  get children(): z.ZodOptional<z.ZodArray<typeof slotInputSchema>> {
    return z.array(slotInputSchema).max(LIMITS.slotsPerSkeleton).optional()
  },
})
export type SlotInput = z.infer<typeof slotInputSchema>

export const slotSchema = z.object({
  id,
  label: z.string(),
  kind: z.enum(CATALOG_KINDS),
  categoryId: id.nullable(),
  categoryName: z.string().nullable(),
  quantity: z.string(),
  defaultItemId: id.nullable(),
  defaultItemName: z.string().nullable(),
  get children(): z.ZodArray<typeof slotSchema> {
    return z.array(slotSchema)
  },
})
export type Slot = z.infer<typeof slotSchema>

const placeCounts = {
  added: z.int().describe('Places and default items to add'),
  matched: z.int().describe('Links already there that take a place'),
  removed: z.int().describe('Empty places whose slot is gone'),
}

export const skeletonUpdateSchema = z.object({
  ...placeCounts,
  totalMachines: z.int(),
  machines: z.array(named.extend({ ...placeCounts, labels: z.array(z.string()) })),
})
export type SkeletonUpdate = z.infer<typeof skeletonUpdateSchema>
