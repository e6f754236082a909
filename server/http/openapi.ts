import { z } from 'zod'
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from 'zod-openapi'
import { errorSchema } from '#shared/schemas/common'
import { settings } from '#server/platform/settings'
import { version } from '../../package.json'
import type { Route } from './define-route'
import type { RouteEntry } from './route-table'

export type DescribedRoute = Pick<RouteEntry, 'method' | 'route'> & { declaration: Route }

const BINARY = z.string().meta({ format: 'binary', contentMediaType: 'application/octet-stream' })
const FAILURE = {
  description: 'A refusal',
  content: { 'application/json': { schema: errorSchema.meta({ id: 'Error' }) } },
}

/** The API's description, made from the very schemas that its routes validate with. */
export function describeApi(routes: DescribedRoute[]): object {
  const paths: ZodOpenApiPathsObject = {}
  // HEAD and OPTIONS go with their GET, and `custom_fields` is another spelling.
  for (const entry of routes.filter(
    ({ method, route }) => method !== 'head' && method !== 'options' && !route.includes('custom_fields'),
  )) {
    const path = entry.route.replace(/:(\w+)/g, '{$1}')
    paths[path] = { ...paths[path], [entry.method]: operationOf(entry) }
  }
  return createDocument(
    {
      openapi: '3.1.0',
      info: { title: 'Millwright', version },
      servers: [{ url: settings().basePath.replace(/(?<=.)\/$/, '') }],
      security: [{ token: [] }, { session: [] }],
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer' },
          session: { type: 'apiKey', in: 'cookie', name: 'millwright_session' },
        },
      },
      paths,
    },
    // A response may gain properties in a later version.
    {
      override: ({ jsonSchema }) =>
        void (jsonSchema.additionalProperties === false && delete jsonSchema.additionalProperties),
    },
  )
}

function operationOf({ method, route, declaration }: DescribedRoute): ZodOpenApiOperationObject {
  const { summary, role, query, response, produces, status } = declaration
  const segments = route.split('/').slice(2)
  const words = segments
    .flatMap((segment) => segment.replace(':', 'by-').split(/\W/))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
  const pathNames = segments.filter((segment) => segment.startsWith(':')).map((segment) => segment.slice(1))
  const content = response
    ? { 'application/json': { schema: response } }
    : produces
      ? { [produces]: { schema: BINARY } }
      : undefined
  return {
    operationId: method + words.join(''),
    summary,
    tags: segments.slice(0, 1),
    'x-role': role,
    ...(role === 'anyone' && { security: [] }),
    requestParams: {
      path: z.object(Object.fromEntries(pathNames.map((name) => [name, z.string()]))),
      ...(query instanceof z.ZodObject && { query }),
    },
    requestBody: bodyOf(declaration),
    responses: { [status ?? (content ? 200 : 204)]: { description: 'Done', content }, default: FAILURE },
  }
}

function bodyOf({ body, files }: Route): ZodOpenApiOperationObject['requestBody'] {
  if (!(body instanceof z.ZodObject)) return undefined
  if (!files) return { required: true, content: { 'application/json': { schema: body } } }
  const form = body.extend({
    [files.part]: files.max > 1 ? z.array(BINARY).max(files.max).optional() : BINARY,
  })
  const json = files.base64
    ? body.extend({ filename: z.string(), data: z.base64() })
    : files.max > 1
      ? body
      : undefined
  return {
    required: true,
    content: {
      'multipart/form-data': { schema: form },
      ...(json && { 'application/json': { schema: json } }),
    },
  }
}
