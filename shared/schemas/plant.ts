import { z } from 'zod'
import { failsWith } from '../messages/schema-problems'
import { clearable, price, text } from './common'

const currency = text(3)
  .toUpperCase()
  .refine((code) => Intl.supportedValuesOf('currency').includes(code), failsWith('notACurrency'))

export const updatePlantSchema = z.object({
  currency: clearable(currency).describe('An ISO 4217 code, such as EUR. Changing it converts no price'),
  hourlyRate: clearable(price).describe('What an hour of labour costs from now on'),
  ocr: z.boolean().optional().describe('Whether the text of scans is read'),
})
export type UpdatePlant = z.infer<typeof updatePlantSchema>

export const plantSchema = z.object({
  currency: z.string().nullable().describe('That of every price'),
  ocr: z.boolean(),
  hourlyRate: z.string().nullable(),
})
export type Plant = z.infer<typeof plantSchema>

export const firstWeekSchema = z.object({
  isYoung: z.boolean().describe('Its first site is not yet two weeks old, and is not that of the demo'),
  done: z.record(z.enum(['machines', 'parts', 'documents', 'team', 'plan', 'minimums']), z.boolean()),
})
export type FirstWeek = z.infer<typeof firstWeekSchema>
