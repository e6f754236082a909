import { z } from 'zod'
import { idParams } from '#shared/schemas/common'
import { documentSchema } from '#shared/schemas/documents'
import { readComment } from '#server/features/documents/comments/read-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the files of a comment',
  role: 'viewer',
  params: idParams,
  response: z.array(documentSchema),
  handler: async ({ actor, params }) => (await readComment(actor, params.id)).documents,
})
