import { pageOf } from '#shared/schemas/common'
import { labelQuery, labelSchema } from '#shared/schemas/labels'
import { listLabels } from '#server/features/catalog/labels/labels'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List what to print on QR labels',
  role: 'viewer',
  query: labelQuery,
  response: pageOf(labelSchema),
  handler: ({ actor, query, event }) => listLabels(actor, query, appUrlForAnyDevice(event)),
})
