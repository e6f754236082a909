import { defineRoute } from '#server/http/define-route'
import { refusal } from '#server/platform/errors'

export default defineRoute({
  summary: 'Answer an unknown path with an error of the API',
  role: 'anyone',
  handler: () => Promise.reject(refusal('not_found', 'unknownRoute')),
})
