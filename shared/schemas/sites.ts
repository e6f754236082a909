import { z } from 'zod'
import { longText, name, record, versioned } from './common'

export const createSiteSchema = z.object({ name, address: longText, description: longText })
export type CreateSite = z.infer<typeof createSiteSchema>

export const updateSiteSchema = createSiteSchema.partial().extend(versioned)
export type UpdateSite = z.infer<typeof updateSiteSchema>

export const siteSchema = record.extend({
  name: z.string(),
  address: z.string().nullable(),
  description: z.string().nullable(),
  machineCount: z.int(),
})
export type Site = z.infer<typeof siteSchema>
