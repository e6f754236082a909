import { z } from 'zod'
import { ROUTES } from '#api-routes'
import { defineRoute } from '#server/http/define-route'
import { describeApi } from '#server/http/openapi'

export default defineRoute({
  summary: 'Describe this API, in OpenAPI 3.1',
  role: 'anyone',
  response: z.custom<object>().meta({ type: 'object' }),
  handler: async () =>
    describeApi(
      await Promise.all(
        ROUTES.map(async ({ load, ...entry }) => ({ ...entry, declaration: (await load()).default.route })),
      ),
    ),
})
