import { idParams } from '#shared/schemas/common'
import { skeletonUpdateSchema } from '#shared/schemas/skeletons'
import { previewInstallations } from '#server/features/catalog/skeletons/lay-out'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell what existing installations lack of the skeleton',
  role: 'manager',
  params: idParams,
  response: skeletonUpdateSchema,
  handler: ({ actor, params }) => previewInstallations(actor, params.id),
})
