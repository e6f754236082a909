import { z } from 'zod'
import { labelParams } from '#shared/schemas/labels'
import { resolveLabel } from '#server/features/catalog/labels/labels'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell which page a QR label leads to',
  role: 'viewer',
  params: labelParams,
  response: z.object({ path: z.string() }),
  handler: ({ actor, params }) => resolveLabel(actor, params.code),
})
