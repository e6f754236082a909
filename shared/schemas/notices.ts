import { z } from 'zod'
import { LIMITS } from '../limits'
import { MAIL_TIMINGS, NOTICE_KINDS } from '../notices'
import { isTimeZone } from '../time-zones'
import { failsWith } from '../messages/schema-problems'
import { id, listQuery, name } from './common'

export const noticeQuery = listQuery.pick({ page: true, itemsPerPage: true, countUpTo: true }).extend({
  unread: z.stringbool().default(false).describe('Only those that are not read'),
})
export type NoticeQuery = z.infer<typeof noticeQuery>

export const noticeSchema = z.object({
  id,
  kind: z.enum(NOTICE_KINDS),
  count: z.int().describe('How many records it is about. One action gives one notice of a kind'),
  title: z.string().describe('What happened, in the language of the request'),
  text: z.string().describe('The first of its records'),
  place: z.string().nullable().describe('The machine, the site or the record on which that stands'),
  path: z.string().describe('The page that it leads to, below the base path'),
  actorName: z.string().nullable(),
  createdAt: z.iso.datetime(),
  read: z.boolean(),
})
export type Notice = z.infer<typeof noticeSchema>

export const readNoticesSchema = z.object({
  ids: z.array(id).max(LIMITS.itemsPerPage).optional().describe('With none, all of them'),
})

const timings = z.partialRecord(z.enum(NOTICE_KINDS), z.enum(MAIL_TIMINGS))

export const mailChoicesSchema = z.object({
  timings: timings.describe('For each kind of notice that the user can get'),
  timeZone: z.string().describe('That of the morning digest'),
})
export type MailChoices = z.infer<typeof mailChoicesSchema>

export const updateMailChoicesSchema = z.object({
  timings: timings.default({}).describe('A kind that is left out keeps its choice'),
  timeZone: name.refine(isTimeZone, failsWith('notATimeZone')).optional(),
})
export type UpdateMailChoices = z.infer<typeof updateMailChoicesSchema>
