import { changesRequestSchema, changesSchema } from '#shared/schemas/offline'
import { readChanges } from '#server/features/maintenance/offline/read-changes'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell what a device should hold, and what has changed. It stores nothing',
  role: 'viewer',
  body: changesRequestSchema,
  response: changesSchema,
  handler: ({ actor, body }) => readChanges(actor, body),
})
