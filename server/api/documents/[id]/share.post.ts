import { idParams } from '#shared/schemas/common'
import { createShareSchema, shareLinkSchema } from '#shared/schemas/documents'
import { shareDocument } from '#server/features/documents/files/share-links'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Make a link that opens a document without sign-in',
  role: 'manager',
  params: idParams,
  body: createShareSchema,
  response: shareLinkSchema,
  secret: true,
  status: 201,
  handler: ({ actor, params, body, event }) =>
    shareDocument(actor, params.id, body.expiresIn, appUrlForAnyDevice(event)),
})
