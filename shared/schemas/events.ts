import { z } from 'zod'
import { LIMITS } from '../limits'
import { EVENT_TYPES } from '../records/kinds'
import { id } from './common'

export const eventQuery = z.object({
  after: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe('The `cursor` of an earlier answer. With none, only the present cursor is given'),
  limit: z.coerce.number().int().min(1).max(LIMITS.itemsPerPage).default(100),
})
export type EventQuery = z.infer<typeof eventQuery>

const eventSchema = z.object({
  position: z.int(),
  type: z.enum(EVENT_TYPES),
  recordId: id.nullable(),
  ownerId: id
    .nullable()
    .describe('The record that it hangs on, such as the machine of a task or the site of a shelf'),
  changeId: id.describe('Its action, in the history'),
  actorId: id.nullable(),
  createdAt: z.iso.datetime(),
})
export type StoredEvent = z.infer<typeof eventSchema>

export const eventPageSchema = z.object({
  items: z.array(eventSchema),
  cursor: z.int().describe('Send it as `after` to read on'),
  hasMore: z.boolean(),
})
export type EventPage = z.infer<typeof eventPageSchema>
