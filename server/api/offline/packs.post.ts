import { packsRequestSchema, packsSchema } from '#shared/schemas/offline'
import { readPacks } from '#server/features/maintenance/offline/read-packs'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the packs that differ from those of a device. It stores nothing',
  role: 'viewer',
  body: packsRequestSchema,
  response: packsSchema,
  handler: ({ actor, body }) => readPacks(actor, body),
})
