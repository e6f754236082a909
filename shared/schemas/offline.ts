import { z } from 'zod'
import { LIMITS } from '../limits'
import { PACK_TYPES } from '../choices'
import { failsWith } from '../messages/schema-problems'
import { commentSchema } from './comments'
import { id, named, text } from './common'
import { documentSchema } from './documents'
import { downtimeSchema } from './downtimes'
import { itemSchema } from './items'
import { linkSchema, outlineNodeSchema } from './machines'
import { meterSchema } from './meters'
import { siteSchema } from './sites'
import { stockLevelSchema } from './stock'
import { taskPastSchema, taskSchema } from './tasks'
import { equivalentSchema } from './twins'

const hash = text(64)

export const keptPlaceSchema = z.object({ type: z.enum(['machine', 'location', 'site']), id })
export type KeptPlace = z.infer<typeof keptPlaceSchema>

export const placeSizeSchema = z.object({
  machines: z.int(),
  files: z.int(),
  bytes: z.int().describe('Of its files'),
})
export type PlaceSize = z.infer<typeof placeSizeSchema>

const checkpointSchema = z.object({
  cursor: z.int().min(0),
  at: z.iso.datetime(),
  scopeHash: hash,
})
export type Checkpoint = z.infer<typeof checkpointSchema>

export const changesRequestSchema = z.object({
  kept: z.array(keptPlaceSchema).max(LIMITS.held.kept).default([]),
  recent: z.array(id).max(LIMITS.held.recent).default([]).describe('Machines, catalog items and tasks'),
  since: checkpointSchema.optional().describe('The `checkpoint` of the last refresh that was completed'),
})
export type ChangesRequest = z.infer<typeof changesRequestSchema>

const heldScopeSchema = z.object({
  places: z.array(named).describe('Those of `kept` that the user can still see'),
  machineIds: z.array(id),
  keptMachineIds: z.array(id).describe('Those whose files are held too'),
  taskIds: z.array(id),
  itemIds: z.array(id).describe('Beside the items that those machines and tasks name'),
  isCut: z.boolean().describe('A limit left some machines or tasks out'),
})
export type HeldScope = z.infer<typeof heldScopeSchema>

export const changesSchema = z.object({
  checkpoint: checkpointSchema,
  scope: heldScopeSchema.nullable().describe('What the device should hold. Null if that is as before'),
  changedIds: z.array(id).nullable().describe('The records that changed. Null if any may have'),
})
export type Changes = z.infer<typeof changesSchema>

export const packsRequestSchema = z
  .object({
    type: z.enum(PACK_TYPES),
    packs: z.array(z.object({ id, hash: hash.optional().describe('That of the copy which the device has') })),
  })
  .refine(({ type, packs }) => packs.length <= LIMITS.held.packsPerRequest[type], {
    ...failsWith('tooManyPacks'),
    path: ['packs'],
  })
export type PacksRequest = z.infer<typeof packsRequestSchema>

const attachments = { documents: z.array(documentSchema), comments: z.array(commentSchema) }

const packContentSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('plant'), id, sites: z.array(siteSchema), people: z.array(named) }),
  z.object({
    ...{ type: z.literal('machine'), id, item: itemSchema, ...attachments },
    meters: z.array(meterSchema),
    stops: z.array(downtimeSchema).describe('Those that have not ended'),
  }),
  z.object({
    ...{ type: z.literal('tree'), id, outline: z.array(outlineNodeSchema) },
    links: z.array(linkSchema.omit({ composant: true, piece: true, product: true })),
  }),
  z.object({
    type: z.literal('item'),
    id,
    item: itemSchema,
    stock: z.array(stockLevelSchema),
    equivalents: z.array(equivalentSchema).optional().describe('Left out if it has none'),
    formerIds: z.array(id).optional().describe('Those of the items that were merged into it, if any'),
    ...attachments,
  }),
  z.object({ type: z.literal('task'), id, task: taskSchema, past: taskPastSchema, ...attachments }),
])
export type Pack<Type extends PackType = PackType> = Extract<
  z.infer<typeof packContentSchema>,
  { type: Type }
>
export type PackType = (typeof PACK_TYPES)[number]

export const packsSchema = z.object({
  changed: z.array(z.object({ hash, pack: packContentSchema })),
  goneIds: z.array(id).describe('Deleted, or no longer visible to the user'),
})
export type Packs = z.infer<typeof packsSchema>
