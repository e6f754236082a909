import type { Page } from '#shared/schemas/common'

export interface Resource<T> {
  data: T | undefined
  error: ApiError | undefined
  loading: boolean
  reload: () => Promise<void>
}

const onScreen = new Set<() => Promise<void>>()

/** After a write, everything on screen is read again: nothing has to know what depends on what. */
export async function reloadResources(): Promise<void> {
  await Promise.all([...onScreen].map((reload) => reload()))
}

/** Reads from the API, and again whenever the path or query changes. The old data shows meanwhile. */
export function useResource<T>(
  path: MaybeRefOrGetter<string | undefined>,
  query: MaybeRefOrGetter<Query> = {},
): Resource<T> {
  const resource = shallowReactive<Resource<T>>({ data: undefined, error: undefined, loading: false, reload })
  let request: AbortController | undefined
  let latest = Promise.resolve()

  async function read(signal: AbortSignal): Promise<void> {
    const target = toValue(path)
    resource.loading = true
    try {
      const data = target ? await api.get<T>(target, toValue(query), signal) : undefined
      if (!signal.aborted) Object.assign(resource, { data, error: undefined, loading: false })
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      if (signal.aborted) return
      // The session ended. Loading the page anew leads through sign-in and back here.
      if (error.body.statusCode === 401) location.reload()
      // While the network is away, what was read before stays, and with it any form that rests on it.
      Object.assign(resource, { error, loading: false }, error.body.statusCode === 404 && { data: undefined })
    }
  }

  async function reload(): Promise<void> {
    request?.abort()
    request = new AbortController()
    latest = read(request.signal)
    // A read that is overtaken by another is over only when that one is.
    for (let awaited; awaited !== latest;) await (awaited = latest)
  }

  watch(() => JSON.stringify([toValue(path), toValue(query)]), reload, { immediate: true })
  onScreen.add(reload)
  onScopeDispose(() => {
    onScreen.delete(reload)
    request?.abort()
  })
  return resource
}

/** How many records a list has. */
export function useCount(
  path: MaybeRefOrGetter<string | undefined>,
  query: MaybeRefOrGetter<Query> = {},
): ComputedRef<number | undefined> {
  const list = useResource<Page<unknown>>(path, () => ({ ...toValue(query), itemsPerPage: 1 }))
  return computed(() => list.data?.totalItems)
}
