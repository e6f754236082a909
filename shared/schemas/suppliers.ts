import { z } from 'zod'
import { LIMITS } from '../limits'
import { clearable, longText, name, record, shortText, text, versioned } from './common'

export const createSupplierSchema = z.object({
  name,
  email: clearable(text(LIMITS.nameLength).pipe(z.email({ pattern: z.regexes.html5Email }))),
  phone: shortText,
  website: clearable(text(LIMITS.textValueLength).pipe(z.url({ protocol: /^https?$/ }))),
  description: longText,
})
export type CreateSupplier = z.infer<typeof createSupplierSchema>

export const updateSupplierSchema = createSupplierSchema.partial().extend(versioned)
export type UpdateSupplier = z.infer<typeof updateSupplierSchema>

export const supplierSchema = record.extend({
  name: z.string(),
  email: z.string().nullable(),
  phone: z.string().nullable(),
  website: z.string().nullable(),
  description: z.string().nullable(),
})
export type Supplier = z.infer<typeof supplierSchema>
