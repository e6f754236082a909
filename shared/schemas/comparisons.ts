import { z } from 'zod'
import { id, listQuery } from './common'
import { mergedFieldSchema } from './fields'

export const comparisonQuery = listQuery.omit({ sort: true }).extend({
  otherId: id.optional().describe('Another machine. Left out, it is the skeleton of its category'),
})
export type ComparisonQuery = z.infer<typeof comparisonQuery>

const sideSchema = z
  .object({
    linkId: id.nullable().describe('Null for a place of a skeleton, and for the machine itself'),
    name: z.string().nullable().describe('That of its item. Null for an empty place'),
    reference: z.string().nullable(),
    quantity: z.string(),
    unit: z.string().nullable(),
  })
  .nullable()

export const differenceSchema = z.object({
  path: z.array(z.string()).describe('The names from the top of the tree down. Empty for the machine itself'),
  kind: z.enum(['onlyHere', 'onlyThere', 'item', 'quantity', 'settings']),
  here: sideSchema,
  there: sideSchema,
  settings: z.array(
    z.object({ name: z.string(), here: mergedFieldSchema.nullable(), there: mergedFieldSchema.nullable() }),
  ),
})
export type Difference = z.infer<typeof differenceSchema>
