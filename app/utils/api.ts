import { ofetch, type FetchOptions } from 'ofetch'
import { joinURL } from 'ufo'
import type { ErrorBody } from '#shared/schemas/common'
import { isOnline, reachServer } from '~/offline/connection'
import { namesLocalId, withRealIds } from '~/offline/queue/queue-state'
import { readOrHeld } from '~/offline/read-or-held'

/** A refusal by the server, or a request that never reached it. Its message is in the user's language. */
export class ApiError extends Error {
  readonly body: ErrorBody

  constructor(body: ErrorBody) {
    super(body.message)
    this.body = body
  }
}

/** For the few inputs that are checked while the server is away. */
export function invalidInput(path: string, message: string): ApiError {
  return new ApiError({ statusCode: 400, code: 'invalid', message, errors: [{ path, message }] })
}

export function apiUrl(path: string): string {
  return joinURL(useRuntimeConfig().app.baseURL, 'api', withRealIds(path))
}

export function apiHeaders(): Record<string, string> {
  return { 'accept-language': useNuxtApp().$i18n.locale.value }
}

/**
 * Turns the body of a failed answer into an error. After a proxy's error or a lost network, the body is not
 * Millwright's.
 */
export function errorOfAnswer(body: unknown, status: number = 0): ApiError {
  // The server's own errors, and only those, carry a code.
  if (typeof body === 'object' && body !== null && 'code' in body) return new ApiError(body as ErrorBody)
  const { t } = useNuxtApp().$i18n
  const message = status === 413 ? t('errors.proxyLimit') : t('errors.network')
  return new ApiError({ statusCode: status, code: 'network', message })
}

async function request<T>(path: string, options: FetchOptions<'json'>): Promise<T> {
  const response = await ofetch
    .raw<T>(apiUrl(path), {
      ...options,
      retry: false,
      ignoreResponseError: true,
    })
    .catch(() => undefined)
  options.signal?.throwIfAborted()
  // A 204 has no body, and its callers ask for `void`. Text comes from something else, such as a guest network's sign-in.
  if (response?.ok && (response.status === 204 || typeof response._data !== 'string'))
    return response._data as T
  throw errorOfAnswer(response?._data, response?.status)
}

/** A write that is not queued: it needs the server at once. */
async function write<T>(method: string, path: string, given?: object): Promise<T> {
  const { t } = useNuxtApp().$i18n
  const refusal = (message: string): ApiError => new ApiError({ statusCode: 0, code: 'network', message })
  if (!isOnline.value && !(await reachServer())) throw refusal(t('offline.needsServer'))
  if (namesLocalId(path)) throw refusal(t('offline.notSentYet'))
  const body = given && withRealIds(given)
  return sendOnce([method, path, body], (headers) => request<T>(path, { method, body, headers }))
}

export function withoutBlanks(query: Query): Query {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => (value ?? '') !== ''))
}

/** A read with no type check, for code that passes on a path which its caller has checked. */
export function readUnchecked<T>(path: string, query: Query = {}, signal?: AbortSignal): Promise<T> {
  const given = withoutBlanks(query)
  return readOrHeld(path, given, () =>
    request(path, { query: withRealIds(given), signal, headers: apiHeaders() }),
  )
}

/** The path, the query and the body of each call are checked against the route, which also gives the answer's type. */
export const api = {
  get: <Path extends string, Given extends Query>(
    path: KnownPath<'GET', Path>,
    query?: KnownQuery<Path, Given>,
  ): Promise<Answer<'GET', Path>> => readUnchecked(path, query),
  post: <Path extends string, Given extends object>(
    path: KnownPath<'POST', Path>,
    body?: KnownBody<'POST', Path, Given>,
  ): Promise<Answer<'POST', Path>> => write('POST', path, body ?? {}),
  patch: <Path extends string, Given extends object>(
    path: KnownPath<'PATCH', Path>,
    body: KnownBody<'PATCH', Path, Given>,
  ): Promise<Answer<'PATCH', Path>> => write('PATCH', path, body),
  delete: <Path extends string>(path: KnownPath<'DELETE', Path>): Promise<Answer<'DELETE', Path>> =>
    write('DELETE', path),
  /** Changes a record, or creates one where there is none yet. */
  save: <Collection extends string, Given extends object>(
    collection: KnownPath<'POST', Collection>,
    record: { id: string } | undefined,
    body: KnownBody<'PATCH', `${Collection}/${string}`, Given>,
  ): Promise<Answer<'PATCH', `${Collection}/${string}`>> =>
    record ? write('PATCH', `${collection}/${record.id}`, body) : write('POST', collection, body),
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
