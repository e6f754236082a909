import { z } from 'zod'
import { name } from './common'

export const feedSchema = z.object({
  createdAt: z.iso.datetime().nullable().describe('Null while the user has no feed'),
})
export type Feed = z.infer<typeof feedSchema>

export const newFeedSchema = z.object({ url: z.string().describe('Shown this once') })
export type NewFeed = z.infer<typeof newFeedSchema>

/** The secret is in the query, which is never logged. */
export const feedQuery = z.object({ token: name })
