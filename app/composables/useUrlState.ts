import type { LocationQuery, LocationQueryRaw } from 'vue-router'

// Filters, tabs and the selected link live in the URL, so that Back and sharing work.

type Mode = 'push' | 'replace'

let pending: LocationQueryRaw | undefined
/** The query of a navigation that has not ended. The route still has the one before. */
let underWay: LocationQueryRaw | undefined

/** Changes made in one tick become one navigation. Changing anything but the page number goes back to page 1. */
export function changeQuery(changes: LocationQueryRaw, mode: Mode = 'replace'): void {
  const router = useRouter()
  if (!pending) {
    void nextTick(() => {
      const query = { ...(underWay ?? router.currentRoute.value.query), page: undefined, ...pending }
      pending = undefined
      underWay = query
      void router[mode]({ query }).finally(() => {
        if (underWay === query) underWay = undefined
      })
    })
  }
  pending = { ...pending, ...changes }
}

function valuesOf(query: LocationQuery, key: string): string[] {
  return [query[key]].flat().filter((value) => typeof value === 'string')
}

/** The URL's query, or some of its keys, as the API takes it. */
export function queryOf(query: LocationQuery, isWanted: (key: string) => boolean = () => true): Query {
  return Object.fromEntries(
    Object.keys(query)
      .filter(isWanted)
      .map((key) => [key, valuesOf(query, key)]),
  )
}

export function useUrlParam(
  key: string,
  fallback: string = '',
  mode?: Mode,
): WritableComputedRef<string, string | null | undefined> {
  const route = useRoute()
  return computed({
    get: () => valuesOf(route.query, key)[0] ?? fallback,
    set: (value: string | null | undefined) =>
      changeQuery({ [key]: value && value !== fallback ? value : undefined }, mode),
  })
}

export function useUrlList(key: string): WritableComputedRef<string[]> {
  const route = useRoute()
  return computed({ get: () => valuesOf(route.query, key), set: (values) => changeQuery({ [key]: values }) })
}

export function useRouteId(): string {
  return String(useRoute().params.id)
}
