import { httpsSchema } from '#shared/schemas/https'
import { describeHttps } from '#server/features/operations/https/describe-https'
import { defineRoute } from '#server/http/define-route'
import { ownOrigin } from '#server/http/own-https'

export default defineRoute({
  summary: 'Tell whether Millwright serves HTTPS itself, and from which authority',
  role: 'anyone',
  response: httpsSchema,
  handler: async ({ event }) =>
    describeHttps({ plain: ownOrigin(event, 'http'), secure: ownOrigin(event, 'https') }),
})
