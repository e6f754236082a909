import { idParams } from '#shared/schemas/common'
import { machineStructureSchema } from '#shared/schemas/machines'
import { readStructure } from '#server/features/catalog/machines/read-structure'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a machine with its links and all their fields',
  role: 'viewer',
  params: idParams,
  response: machineStructureSchema,
  handler: ({ actor, params }) => readStructure(actor, params.id),
})
