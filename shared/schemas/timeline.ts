import { z } from 'zod'
import { TIMELINE_KINDS } from '../choices'
import { FIELD_TYPE_NAMES } from '../fields/field-types'
import { id, listQuery, repeatable } from './common'
import { downtimeSchema } from './downtimes'
import { taskSchema } from './tasks'

export const timelineQuery = listQuery
  .pick({ page: true, itemsPerPage: true, countUpTo: true })
  .extend({ kind: repeatable(z.enum(TIMELINE_KINDS)) })
export type TimelineQuery = z.infer<typeof timelineQuery>

const maybe = z.string().nullable()

const line = z.object({
  id: id.describe(
    'That of the task, the stop or the replacement. For a setting, that of the action in the history',
  ),
  at: z.iso
    .datetime()
    .describe('When a fault was reported, a job was closed or else created, or a stop began'),
  linkId: id.nullable(),
  linkName: maybe,
  personName: maybe,
})

export const timelineLineSchema = z.discriminatedUnion('kind', [
  line.extend({
    kind: z.enum(['fault', 'job']),
    ...taskSchema.pick({ number: true, title: true, status: true, outcome: true, cause: true }).shape,
  }),
  line.extend({
    kind: z.literal('stop'),
    ...downtimeSchema.pick({ endedAt: true, planned: true, note: true }).shape,
  }),
  line.extend({ kind: z.literal('replacement'), previousName: z.string(), note: maybe }),
  line.extend({
    kind: z.literal('setting'),
    fieldName: z.string(),
    type: z.enum(FIELD_TYPE_NAMES).describe('That of the field at the time, as is its unit'),
    unit: maybe,
    before: maybe,
    after: maybe,
  }),
])
export type TimelineLine = z.infer<typeof timelineLineSchema>
