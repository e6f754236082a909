import { ofetch, type FetchOptions } from 'ofetch'
import { joinURL } from 'ufo'
import type { ErrorBody } from '#shared/schemas/common'

export type Query = Record<string, string | number | boolean | string[] | null | undefined>

/** A refusal by the server, or a request that never reached it. Its message is in the user's language. */
export class ApiError extends Error {
  readonly body: ErrorBody

  constructor(body: ErrorBody) {
    super(body.message)
    this.body = body
  }
}

export function apiUrl(path: string): string {
  return joinURL(useRuntimeConfig().app.baseURL, 'api', path)
}

export function apiHeaders(): Record<string, string> {
  return { 'accept-language': useNuxtApp().$i18n.locale.value }
}

/** Makes an error of an answer's body. A proxy, or a lost network, gives none of ours. */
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
  // A 204 has no body, and its callers ask for `void`.
  if (response?.ok) return response._data as T
  throw errorOfAnswer(response?._data, response?.status)
}

function write<T>(method: string, path: string, body?: object): Promise<T> {
  return sendOnce([method, path, body], (headers) => request<T>(path, { method, body, headers }))
}

export function withoutBlanks(query: Query): Query {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => (value ?? '') !== ''))
}

export const api = {
  get: <T>(path: string, query: Query = {}, signal?: AbortSignal): Promise<T> =>
    request(path, { query: withoutBlanks(query), signal, headers: apiHeaders() }),
  post: <T>(path: string, body: object = {}): Promise<T> => write('POST', path, body),
  patch: <T>(path: string, body: object): Promise<T> => write('PATCH', path, body),
  delete: (path: string): Promise<void> => write('DELETE', path),
  /** Changes a record, or creates one where there is none yet. */
  save: <T>(collection: string, record: { id: string } | undefined, body: object): Promise<T> =>
    record ? api.patch(`${collection}/${record.id}`, body) : api.post(collection, body),
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
