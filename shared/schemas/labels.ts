import { z } from 'zod'
import { ITEM_KINDS } from '../kinds'
import { id } from './common'
import { itemQuery, type ItemQuery } from './items'

/** One record, a machine with all of its links, or a filtered list of a kind. */
export const labelQuery = itemQuery.extend({
  recordId: id.optional(),
  machineId: id.optional(),
  kind: z.enum(ITEM_KINDS).default('machine'),
})
export type LabelQuery = ItemQuery & Pick<z.infer<typeof labelQuery>, 'recordId' | 'machineId' | 'kind'>

export const labelSchema = z.object({
  id,
  name: z.string(),
  reference: z.string().nullable(),
  context: z
    .string()
    .nullable()
    .describe('The machine of a link, the site of a machine, the category of an item'),
  url: z.string(),
})
export type Label = z.infer<typeof labelSchema>

export const labelParams = z.object({ code: z.string().regex(/^[\w-]{22}$/) })
