import { z } from 'zod'
import { TRASH_TYPES } from '../records/kinds'
import { id, listQuery } from './common'

export const historyQuery = listQuery.extend({ entityId: id.optional() })
export type HistoryQuery = z.infer<typeof historyQuery>

const snapshot = z.record(z.string(), z.unknown()).nullable()

export const changeSchema = z.object({
  id,
  action: z.string(),
  actorId: id.nullable(),
  actorName: z.string().nullable(),
  createdAt: z.iso.datetime(),
  revertible: z.boolean(),
  names: z.record(z.string(), z.string()).describe('What to call the ids in its entries'),
  totalEntries: z.int(),
  entries: z.array(z.object({ table: z.string(), id, ownerId: id, before: snapshot, after: snapshot })),
})
export type HistoryChange = z.infer<typeof changeSchema>

export const trashEntrySchema = z.object({
  id: id.describe('The id of the deleted record'),
  type: z.enum(TRASH_TYPES),
  name: z.string(),
  mergedInto: z
    .string()
    .nullable()
    .describe('The name of the record that took it over. Restoring it undoes that merge'),
  deletedByName: z.string().nullable(),
  deletedAt: z.iso.datetime(),
})
export type TrashEntry = z.infer<typeof trashEntrySchema>
