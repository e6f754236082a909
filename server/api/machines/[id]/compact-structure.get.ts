import { idParams } from '#shared/schemas/common'
import { compactStructureSchema } from '#shared/schemas/machines'
import { readCompactStructure } from '#server/features/catalog/machines/compact-structure'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the structure of a machine, with each field and each item sent once',
  role: 'viewer',
  params: idParams,
  response: compactStructureSchema,
  handler: ({ actor, params }) => readCompactStructure(actor, params.id),
})
