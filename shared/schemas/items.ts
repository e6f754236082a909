import { z } from 'zod'
import { CRITICALITIES, MACHINE_STATES } from '../choices'
import { ITEM_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import {
  clearable,
  id,
  listQuery,
  longText,
  name,
  named,
  price,
  record,
  repeatable,
  scalar,
  shortText,
  text,
  versioned,
} from './common'
import { mergedFieldSchema } from './fields'
import { stockLevelSchema } from './stock'
import { valuesSchema } from './values'

export const createItemSchema = z.object({
  name,
  reference: shortText,
  description: longText,
  categoryId: clearable(id),
  siteId: id.optional().describe('Required for a machine, ignored for the other kinds'),
  locationId: clearable(id).describe('For a machine: a location of its site'),
  criticality: clearable(z.enum(CRITICALITIES)).describe('For a machine: A matters most'),
  retired: z.boolean().optional().describe('For a machine: it keeps everything, and leaves default lists'),
  price: clearable(price),
  unit: clearable(text(LIMITS.unitLength)).describe(
    'For a catalog item: what its stock is counted in, and its price is for',
  ),
  suppliers: z
    .array(z.object({ supplierId: id, reference: shortText }))
    .max(LIMITS.suppliersPerItem)
    .optional(),
  values: valuesSchema.optional(),
})
export type CreateItem = z.infer<typeof createItemSchema>

export const updateItemSchema = createItemSchema.partial().extend({
  ...versioned,
  relabelUnit: z
    .boolean()
    .optional()
    .describe('Changes a unit that is in use. Stock, price and quantities keep their numbers'),
})
export type UpdateItem = z.infer<typeof updateItemSchema>

const fixedFilters = listQuery.extend({
  categoryId: repeatable(id),
  siteId: repeatable(id),
  locationId: id.optional().describe('The machines in this location, or in one below it'),
  criticality: repeatable(z.enum(CRITICALITIES)),
  retired: z
    .enum(['false', 'true', 'any'])
    .default('false')
    .describe('Retired machines are listed only on request'),
  down: z.stringbool().optional().describe('The machines that are stopped now, or the others'),
  supplierId: id.optional(),
  withStatus: z.stringbool().optional().describe('Adds `status` to each machine'),
  withStock: z.stringbool().optional().describe('Adds `stock` and `usage` to each catalog item'),
  withFields: z.stringbool().optional().describe('Adds `customFields` to each item'),
})

/** The other keys are the field filters: `field.<id>`, `field.<id>.min` and `field.<id>.max`. */
export const itemQuery = fixedFilters.catchall(repeatable(scalar))
export type ItemQuery = z.infer<typeof fixedFilters>

const itemSummarySchema = record.extend({
  kind: z.enum(ITEM_KINDS),
  name: z.string(),
  reference: z.string().nullable(),
  description: z.string().nullable(),
  price: z.string().nullable(),
  unit: z.string().nullable(),
  categoryId: id.nullable(),
  categoryName: z.string().nullable(),
  siteId: id.nullable(),
  siteName: z.string().nullable(),
  locationId: id.nullable(),
  locationPath: z.array(z.string()).nullable().describe('The names from the top of its site down'),
  criticality: z.enum(CRITICALITIES).nullable(),
  retired: z.boolean(),
  state: z.enum(MACHINE_STATES).nullable().describe('For a machine'),
})
export type ItemSummary = z.infer<typeof itemSummarySchema>

const coverSchema = z.object({ id, thumbnailUrl: z.string() }).nullable()

const machineStatusSchema = z.object({
  cover: coverSchema,
  downSince: z.iso.datetime().nullable(),
  openFaults: z.int(),
  nextJob: z
    .object({
      title: z.string(),
      date: z.iso.date(),
      overdue: z.boolean(),
      taskId: id.nullable().describe('Null while its plan has not made the task'),
      planId: id.nullable(),
    })
    .nullable()
    .describe('The earliest of its open tasks and of the next dates of its plans'),
})
export type MachineStatus = z.infer<typeof machineStatusSchema>

export const listedItemSchema = itemSummarySchema.extend({
  stock: z.array(stockLevelSchema).optional(),
  usage: z
    .object({
      installations: z.int(),
      machineCount: z.int(),
      machines: z.array(named).describe('The first few, by name'),
    })
    .optional(),
  status: machineStatusSchema.optional(),
  customFields: z.array(mergedFieldSchema).optional(),
  installations: z
    .array(z.object({ linkId: id, machineId: id, machineName: z.string() }))
    .optional()
    .describe('With a filter on a context field: the first links that pass it'),
})
export type ListedItem = z.infer<typeof listedItemSchema>

export const facetQuery = itemQuery.extend({ fieldId: id })
export const facetSchema = z.object({
  value: z.string(),
  label: z.string().optional().describe('For a link to a record: its name'),
  count: z.int(),
})
export type Facet = z.infer<typeof facetSchema>

export const bulkEditSchema = createItemSchema
  .pick({ categoryId: true, locationId: true, criticality: true, retired: true, values: true })
  .extend({ ids: z.array(id).min(1).max(LIMITS.itemsPerPage) })
export type BulkEdit = z.infer<typeof bulkEditSchema>

export const itemWithFieldsSchema = itemSummarySchema.extend({ customFields: z.array(mergedFieldSchema) })
export type ItemWithFields = z.infer<typeof itemWithFieldsSchema>

export const itemSchema = itemWithFieldsSchema.extend({
  cover: coverSchema,
  formerReferences: z.array(z.string()).describe('Those of the items that were merged into it'),
  suppliers: z.array(z.object({ supplierId: id, name: z.string(), reference: z.string().nullable() })),
})
export type Item = z.infer<typeof itemSchema>
