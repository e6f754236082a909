import { keepPreviousData, useQuery } from '@tanstack/vue-query'
import { LIMITS } from '#shared/limits'
import { writesLackingAt } from '~/offline/queue/queue-state'
import { withWaiting } from '~/offline/queue/with-waiting'
import { ageOf, agesOnScreen, type Age } from '~/offline/read-or-held'

/* eslint-disable @typescript-eslint/unified-signatures -- from a union of the two forms, the path is not inferred */

// A path or a query that may change is given as a function.
type PathSource = MaybeRefOrGetter<string | undefined>
type QuerySource = Query | (() => Query)
type KnownQuerySource<Path, Given> = Given &
  NoInfer<Given extends () => infer Read ? () => KnownQuery<Path, Read> : KnownQuery<Path, Given>>

export interface ApiQuery<T> {
  readonly data: T | undefined
  readonly error: ApiError | undefined
  readonly loading: boolean
  reload: () => Promise<unknown>
}

/**
 * Reads from the API, and again when the path or the query changes, the window gets the focus or the network returns.
 * Equal reads share one request. What was read before shows meanwhile. With no path, it reads nothing.
 */
export function useApiQuery<Path extends string, Given extends QuerySource>(
  path: () => KnownPath<'GET', Path> | undefined,
  query?: KnownQuerySource<Path, Given>,
): ApiQuery<Answer<'GET', Path>>
export function useApiQuery<Path extends string, Given extends QuerySource>(
  path: KnownPath<'GET', Path> | undefined,
  query?: KnownQuerySource<Path, Given>,
): ApiQuery<Answer<'GET', Path>>
export function useApiQuery(path: PathSource, query?: QuerySource): ApiQuery<unknown> {
  return useUncheckedQuery(path, query)
}

/**
 * As `useApiQuery` with no type check. Use it for a path that the caller has checked, or a route with no response
 * schema.
 */
export function useUncheckedQuery<T>(
  path: PathSource,
  query?: MaybeRefOrGetter<Query | undefined>,
): ApiQuery<T> {
  const { locale } = useI18n()
  const { data, error, isFetching, refetch } = useQuery<T, ApiError>(() => {
    const [target = '', params] = [toValue(path), withoutBlanks(toValue(query) ?? {})]
    return {
      queryKey: [target, params, locale.value],
      queryFn: ({ signal }) => readUnchecked<T>(target, params, signal),
      enabled: target !== '',
      placeholderData: target === '' ? undefined : keepPreviousData,
      shallow: true,
    }
  })
  const age = (): Age | undefined => ageOf(data.value)
  agesOnScreen.add(age)
  onScopeDispose(() => agesOnScreen.delete(age))
  const shown = computed(() => {
    const lacking = writesLackingAt(age()?.readAt ?? 0)
    // Waiting writes change an answer's content, and not its type.
    return withWaiting(toValue(path) ?? '', withoutBlanks(toValue(query) ?? {}), data.value, lacking) as
      T | undefined
  })
  return {
    get data() {
      return shown.value
    },
    get error() {
      return error.value ?? undefined
    },
    get loading() {
      return isFetching.value
    },
    reload: () => refetch(),
  }
}

/** How many records a list has. Past `LIMITS.counted.badge` it stops counting, so show it with `format.count`. */
export function useCount<Path extends string, Given extends QuerySource>(
  path: () => KnownPath<'GET', Path> | undefined,
  query?: KnownQuerySource<Path, Given>,
): ComputedRef<number | undefined>
export function useCount<Path extends string, Given extends QuerySource>(
  path: KnownPath<'GET', Path> | undefined,
  query?: KnownQuerySource<Path, Given>,
): ComputedRef<number | undefined>
export function useCount(path: PathSource, query?: QuerySource): ComputedRef<number | undefined> {
  const list = useUncheckedQuery<{ totalItems: number }>(path, () => ({
    countUpTo: LIMITS.counted.badge + 1,
    ...toValue(query),
    itemsPerPage: 1,
  }))
  return computed(() => list.data?.totalItems)
}
