import { idParams, named } from '#shared/schemas/common'
import { readPerson } from '#server/features/plant/accounts/read-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the name of a user',
  role: 'viewer',
  params: idParams,
  response: named,
  handler: ({ params }) => readPerson(params.id),
})
