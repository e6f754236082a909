import { idParams } from '#shared/schemas/common'
import { skeletonUpdateSchema } from '#shared/schemas/skeletons'
import { updateInstallations } from '#server/features/catalog/skeletons/lay-out'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Bring existing installations in line with the skeleton',
  role: 'manager',
  params: idParams,
  response: skeletonUpdateSchema,
  handler: ({ actor, params }) => updateInstallations(actor, params.id),
})
