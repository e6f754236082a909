import { z } from 'zod'
import { customFieldSchema, fieldBatchSchema } from '#shared/schemas/fields'
import { saveFields } from '#server/features/catalog/fields/save-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create, change and delete fields, all or none',
  role: 'manager',
  body: fieldBatchSchema,
  response: z.array(customFieldSchema),
  handler: ({ actor, body }) => saveFields(actor, body),
})
