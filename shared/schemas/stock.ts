import { z } from 'zod'
import { ITEM_KINDS } from '../kinds'
import { clearable, id, longText, listQuery, price as zeroOrMore, shortText, versioned } from './common'

export const MOVEMENT_TYPES = ['receive', 'use', 'adjust', 'transfer'] as const
export type MovementType = (typeof MOVEMENT_TYPES)[number]

export const createMovementSchema = z.object({
  type: z.enum(MOVEMENT_TYPES),
  itemId: id,
  siteId: id,
  quantity: zeroOrMore.describe('How many move or, for `adjust`, how many were counted'),
  toSiteId: clearable(id).describe('For `transfer`'),
  taskId: clearable(id).describe('For `use`: the task that the part counts for'),
  note: longText,
})
export type CreateMovement = z.infer<typeof createMovementSchema>

export const updateShelfSchema = z.object({
  itemId: id,
  siteId: id,
  bin: shortText,
  minimum: clearable(zeroOrMore),
  ...versioned,
})
export type UpdateShelf = z.infer<typeof updateShelfSchema>

export const stockQuery = listQuery.extend({ itemId: id.optional(), siteId: id.optional() })
export type StockQuery = z.infer<typeof stockQuery>

export const movementQuery = stockQuery.extend({ taskId: id.optional(), orderId: id.optional() })
export type MovementQuery = z.infer<typeof movementQuery>

export const reorderQuery = listQuery.extend({ siteId: id.optional(), supplierId: id.optional() })
export type ReorderQuery = z.infer<typeof reorderQuery>

const shelf = {
  itemId: id,
  kind: z.enum(ITEM_KINDS),
  name: z.string(),
  unit: z.string().nullable().describe('That of the item'),
  siteId: id,
  siteName: z.string(),
}

export const stockLevelSchema = z.object({
  id,
  version: z.int(),
  ...shelf,
  reference: z.string().nullable(),
  quantity: z.string(),
  bin: z.string().nullable(),
  minimum: z.string().nullable(),
  isLow: z.boolean().describe('Below its minimum'),
  onOrder: z.string().describe('What orders have yet to bring'),
})
export type StockLevel = z.infer<typeof stockLevelSchema>

export const reorderLineSchema = stockLevelSchema.extend({
  shortfall: z.string().describe('What the stock and the orders together lack of the minimum'),
  price: z.string().nullable(),
  supplierId: id.nullable(),
  supplierName: z.string().nullable(),
  supplierReference: z.string().nullable(),
})
export type ReorderLine = z.infer<typeof reorderLineSchema>

export const movementSchema = z.object({
  id,
  ...shelf,
  type: z.enum(MOVEMENT_TYPES),
  delta: z.string(),
  balance: z.string(),
  otherSiteName: z.string().nullable(),
  taskId: id.nullable(),
  orderId: id.nullable(),
  orderNumber: z.int().nullable(),
  price: z.string().nullable().describe('For the receipt of an order: what one unit cost'),
  reversesId: id.nullable().describe('The movement that it takes back'),
  reversible: z.boolean().describe('The user may take it back'),
  note: z.string().nullable(),
  createdByName: z.string().nullable(),
  createdAt: z.iso.datetime(),
  doneAt: z.iso.datetime().describe('Earlier than `createdAt` if it waited in the queue of a device'),
})
export type Movement = z.infer<typeof movementSchema>
