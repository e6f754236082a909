import { z } from 'zod'
import { ORDER_STATUSES } from '../choices'
import { ITEM_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import { clearable, id, listQuery, longText, price, quantity, record, repeatable, versioned } from './common'

const lines = z
  .array(
    z.object({
      id: id.optional().describe('That of a stored line'),
      itemId: id.optional().describe('Required for a new line'),
      quantity,
      price: clearable(price).describe('Of one unit. Left out of a new line, it is that of the item'),
    }),
  )
  .min(1)
  .max(LIMITS.linesPerOrder)

export const createOrderSchema = z.object({ supplierId: id, siteId: id, note: longText, lines })
export type CreateOrder = z.infer<typeof createOrderSchema>

export const updateOrderSchema = z.object({
  ...versioned,
  note: longText,
  lines: lines.optional().describe('All of its lines'),
  closed: z.boolean().optional().describe('What has not come is no longer expected, and is proposed again'),
})
export type UpdateOrder = z.infer<typeof updateOrderSchema>

export const orderProposedSchema = z.object({ siteId: clearable(id), supplierId: clearable(id) })
export type OrderProposed = z.infer<typeof orderProposedSchema>

export const receiveOrderSchema = z.object({
  ...versioned,
  lines: z
    .array(
      z.object({
        id,
        quantity: price,
        price: clearable(price).describe('What one unit cost. Left out, it is as ordered'),
      }),
    )
    .max(LIMITS.linesPerOrder)
    .optional()
    .describe('What came. Left out, it is all that is still awaited'),
})
export type ReceiveOrder = z.infer<typeof receiveOrderSchema>

export const orderQuery = listQuery.extend({
  status: repeatable(z.enum(ORDER_STATUSES)),
  siteId: id.optional(),
  supplierId: id.optional(),
  itemId: id.optional(),
})
export type OrderQuery = z.infer<typeof orderQuery>

export const orderSummarySchema = record.extend({
  number: z.int(),
  status: z.enum(ORDER_STATUSES),
  siteId: id,
  siteName: z.string(),
  supplierId: id.nullable(),
  supplierName: z.string(),
  note: z.string().nullable(),
  createdByName: z.string().nullable(),
  lineCount: z.int(),
  total: z.string().nullable().describe('Of the lines that have a price, as they were ordered'),
})
export type OrderSummary = z.infer<typeof orderSummarySchema>

const orderLineSchema = z.object({
  id,
  itemId: id.nullable().describe('Null once the item is deleted'),
  kind: z.enum(ITEM_KINDS).nullable(),
  name: z.string(),
  reference: z.string().nullable(),
  supplierReference: z.string().nullable(),
  unit: z.string().nullable(),
  quantity: z.string(),
  price: z.string().nullable(),
  total: z.string().nullable(),
  received: z.string(),
  missing: z.string().describe('What has not come'),
})
export type OrderLine = z.infer<typeof orderLineSchema>

export const orderSchema = orderSummarySchema.extend({ lines: z.array(orderLineSchema) })
export type Order = z.infer<typeof orderSchema>
