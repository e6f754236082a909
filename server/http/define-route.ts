import {
  defineEventHandler,
  getQuery,
  getRequestHeader,
  setResponseHeader,
  setResponseStatus,
  type EventHandler,
  type H3Event,
} from 'h3'
import type { z } from 'zod'
import type { User } from '#shared/schemas/accounts'
import type { Actor } from '#server/features/records/access/actor'
import type { ReceivedFile } from '#server/features/documents/files/receive-file'
import { withIdempotencyKey, type KeyedRequest } from '#server/features/records/history/idempotency'
import { withTimeDone } from '#server/features/records/history/time-done'
import { refusal } from '#server/platform/errors'
import { discardLoose } from '#server/platform/storage/blobs'
import { authorize, type RouteRole } from './authorize'
import { answerError } from './answer-error'
import { encodeJson } from './encode-json'
import { parseInput } from './parse-input'
import { readQueuedRequest } from './queued-request'
import { readRequestBody, type FileRule } from './read-body'
import { pathParams } from './route-params'

interface RouteRequest<Params, Query, Body> {
  actor: Actor
  /** Missing only on a route that is open to anyone. */
  user: User | undefined
  params: Params
  query: Query
  body: Body
  files: ReceivedFile[]
  event: H3Event
}

export interface Route<Params = unknown, Query = unknown, Body = unknown, Result = unknown> {
  summary: string
  /** The least role that may call it. */
  role: RouteRole
  params?: z.ZodType<Params>
  query?: z.ZodType<Query>
  body?: z.ZodType<Body>
  files?: FileRule
  /** Refuses a request before its body is read, and so before its files are stored. */
  admit?: (params: Params) => Promise<unknown>
  /** For a JSON body that may be larger than usual. */
  maxBodyBytes?: number
  /** With none, the route answers 204 or writes its own response. */
  response?: z.ZodType<Result>
  /** The media type of a route that answers with a file. */
  produces?: string
  /** Its answer holds a secret, so it is never kept for a repeated request. */
  secret?: true
  status?: 201
  handler: (request: RouteRequest<Params, Query, Body>) => Promise<NoInfer<Result>>
}

/** Access, validation and types all come from a route's one declaration. */
export function defineRoute<Params = undefined, Query = undefined, Body = undefined, Result = void>(
  route: Route<Params, Query, Body, Result>,
): EventHandler & { route: Route<Params, Query, Body, Result> } {
  const handler = defineEventHandler(async (event): Promise<unknown> => {
    const files: ReceivedFile[] = []
    setResponseHeader(event, 'cache-control', 'no-store')
    try {
      const { actor, user } = await authorize(event, route.role)
      // A malformed id gives 404, as an unknown one does.
      if (route.params?.safeParse(pathParams(event)).success === false) throw refusal('not_found', 'notFound')
      const params = parseInput(route.params, pathParams(event))
      const query = parseInput(route.query, getQuery(event))
      const queued = readQueuedRequest(event, user)
      await route.admit?.(params)
      const body = parseInput(route.body, route.body && (await readRequestBody(event, route, files)))

      const key = route.secret ? undefined : getRequestHeader(event, 'idempotency-key')
      const content = [body, files.map(({ filename, sha256 }) => [filename, sha256])]
      const keyed: KeyedRequest | undefined =
        key && user
          ? { identity: [user.id, event.method, event.path, key], content, queueId: queued?.queueId }
          : undefined
      const result = await withIdempotencyKey(keyed, () =>
        withTimeDone(queued?.doneAt, () => route.handler({ actor, user, params, query, body, files, event })),
      )
      if (route.status) setResponseStatus(event, route.status)
      return route.response && result instanceof Object ? await encodeJson(event, result) : (result ?? null)
    } catch (error) {
      return answerError(event, error)
    } finally {
      await discardLoose(files.map(({ storageKey }) => storageKey))
    }
  })
  return Object.assign(handler, { route })
}
