import { z } from 'zod'
import { documentSchema, reorderSchema } from '#shared/schemas/documents'
import { reorderDocuments } from '#server/features/documents/files/save-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Put documents of one record in order',
  role: 'manager',
  body: reorderSchema,
  response: z.array(documentSchema),
  handler: ({ actor, body }) => reorderDocuments(actor, body.ids),
})
