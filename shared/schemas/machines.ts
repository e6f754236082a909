import { z } from 'zod'
import { CATALOG_KINDS } from '../kinds'
import { LIMITS } from '../limits'
import {
  clearable,
  id,
  longText,
  name,
  named,
  price,
  quantity,
  record,
  shortText,
  text,
  versioned,
} from './common'
import { customFieldSchema, mergedFieldSchema, shownValue } from './fields'
import { createItemSchema, itemSchema, itemWithFieldsSchema } from './items'
import { storedValueSchema, valuesSchema } from './values'

const kind = z.enum(CATALOG_KINDS)

/** Names a catalog item, or describes one to create in the same action. */
const itemChoice = z.object({
  itemId: id.optional(),
  newItem: createItemSchema.extend({ kind }).optional(),
})
export type ItemChoice = z.infer<typeof itemChoice>

const linkSettings = z.object({
  parentLinkId: clearable(id),
  position: z.int().min(0).max(LIMITS.linksPerMachine).optional().describe('Among its siblings, from 0'),
  quantity: quantity.optional(),
  unit: clearable(text(LIMITS.unitLength)),
  overrides: z.object({ name: shortText, reference: shortText, price: clearable(price) }).nullish(),
  values: valuesSchema.optional(),
})

export const createLinkSchema = linkSettings.extend(itemChoice.shape)
export type CreateLink = z.infer<typeof createLinkSchema>

export const updateLinkSchema = linkSettings.extend(versioned)
export type UpdateLink = z.infer<typeof updateLinkSchema>

export const replaceItemSchema = itemChoice.extend({
  ...versioned,
  keepValues: z.array(id).max(LIMITS.fieldsPerRequest).optional().describe('Field ids; all when left out'),
  values: valuesSchema.optional(),
  note: longText,
})
export type ReplaceItem = z.infer<typeof replaceItemSchema>

export const duplicateLinkSchema = z.object({ machineId: id.optional(), parentLinkId: clearable(id) })
export type DuplicateLink = z.infer<typeof duplicateLinkSchema>

export const cloneMachineSchema = z.object({ name, siteId: id.optional(), reference: shortText })
export type CloneMachine = z.infer<typeof cloneMachineSchema>

const place = record.extend({
  machineId: id,
  parentLinkId: id.nullable(),
  position: z.int(),
  kind,
  quantity: z.string(),
  unit: z.string().nullable(),
  label: z.string().nullable().describe('The name of the skeleton slot that it stands in'),
  expectedCategoryId: id.nullable(),
})

export const linkSchema = place.extend({
  itemId: id.nullable().describe('Null for an empty place'),
  overrides: z.object({ name: z.string(), reference: z.string(), price: z.string() }).partial(),
  composant: itemWithFieldsSchema.optional(),
  piece: itemWithFieldsSchema.optional(),
  product: itemWithFieldsSchema.optional(),
  contextCustomFields: z.array(mergedFieldSchema),
  contextCustomFieldValues: z.array(storedValueSchema),
})
export type Link = z.infer<typeof linkSchema>

export const machineStructureSchema = z.object({
  machine: itemSchema,
  componentLinks: z.array(linkSchema),
  pieceLinks: z.array(linkSchema),
  productLinks: z.array(linkSchema),
  emptySlots: z.array(linkSchema),
})
export type MachineStructure = z.infer<typeof machineStructureSchema>

const heldValues = {
  values: z
    .record(id, shownValue)
    .describe('By field id. A field that is left out shows its default, if it has one'),
  setAside: z
    .record(id, z.string())
    .optional()
    .describe('By field id: the values that stopped fitting their field'),
}

/** The structure with each field and each item sent once. */
export const compactStructureSchema = z.object({
  machine: itemSchema,
  fields: z
    .array(customFieldSchema)
    .describe('Those that apply to its items and links, or that hold a value there'),
  items: z.array(
    itemSchema
      .pick({
        id: true,
        version: true,
        kind: true,
        name: true,
        reference: true,
        price: true,
        unit: true,
        categoryId: true,
      })
      .extend(heldValues),
  ),
  links: z
    .array(
      linkSchema
        .pick({
          id: true,
          version: true,
          parentLinkId: true,
          kind: true,
          itemId: true,
          quantity: true,
          unit: true,
          label: true,
          overrides: true,
        })
        .extend(heldValues),
    )
    .describe('In the order of the tree'),
})
export type CompactStructure = z.infer<typeof compactStructureSchema>

/** Just enough of a link to draw the tree, with overrides applied. */
export const outlineNodeSchema = place
  .pick({ id: true, parentLinkId: true, position: true, kind: true, quantity: true, unit: true, label: true })
  .extend({
    itemId: id.nullable(),
    itemUnit: z.string().nullable().describe('That of its item, unless it only counts pieces'),
    name: z.string(),
    reference: z.string().nullable(),
    stock: z
      .enum(['here', 'elsewhere', 'none'])
      .nullable()
      .describe('Whether a spare is on the shelf of the site; null if it is not stocked'),
  })
export type OutlineNode = z.infer<typeof outlineNodeSchema>

export const usageSchema = z.object({
  id,
  machineId: id,
  machine: named,
  site: named,
  path: z.array(z.string()).describe('The names of the links above it, from the top'),
  quantity: z.string(),
  unit: z.string().nullable(),
  contextCustomFields: z.array(mergedFieldSchema),
})
export type Usage = z.infer<typeof usageSchema>

export const replacementSchema = z.object({
  id,
  previousItemId: id.nullable(),
  previousName: z.string(),
  previousReference: z.string().nullable(),
  previousValues: z.array(mergedFieldSchema),
  note: z.string().nullable(),
  replacedByName: z.string().nullable(),
  replacedAt: z.iso.datetime(),
})
export type Replacement = z.infer<typeof replacementSchema>

export const partsListSchema = z.object({
  lines: z.array(
    z.object({
      itemId: id,
      kind,
      name: z.string(),
      reference: z.string().nullable(),
      quantity: z.string(),
      unit: z.string().nullable(),
      price: z.string().nullable(),
      priceUnit: z.string().nullable().describe('What the price is for'),
      cost: z.string().nullable(),
      note: z
        .enum(['unitAssumed', 'unitUnknown', 'unitMismatch'])
        .nullable()
        .describe(
          'The item has no unit, so that of the line is assumed, or cannot be; or the two do not convert',
        ),
    }),
  ),
  costByKind: z.record(kind, z.string()),
  totalCost: z.string(),
  unpricedLines: z.int().describe('The lines that have no cost'),
})
export type PartsList = z.infer<typeof partsListSchema>
