import { z } from 'zod'
import { clearable, id, listQuery, name, record, repeatable, versioned } from './common'

export const createLocationSchema = z.object({
  name,
  siteId: id,
  parentId: clearable(id).describe('Another location of the same site'),
})
export type CreateLocation = z.infer<typeof createLocationSchema>

export const updateLocationSchema = createLocationSchema.partial().extend(versioned)
export type UpdateLocation = z.infer<typeof updateLocationSchema>

export const locationQuery = listQuery.extend({ siteId: repeatable(id), parentId: id.optional() })
export type LocationQuery = z.infer<typeof locationQuery>

export const locationSchema = record.extend({
  name: z.string(),
  siteId: id,
  siteName: z.string(),
  parentId: id.nullable(),
  path: z.array(z.string()).describe('The names from the top of its site down to its own'),
  machineCount: z.int().describe('In it and below it, without the retired ones'),
})
export type Location = z.infer<typeof locationSchema>
