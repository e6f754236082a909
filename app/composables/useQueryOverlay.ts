import type { LocationQueryRaw } from 'vue-router'

/** Opens and closes something that lies over the page and is named by keys of the query. */
export function useQueryOverlay(keys: [main: string, ...others: string[]]): {
  open: (query: LocationQueryRaw) => void
  close: () => void
} {
  const router = useRouter()
  const cleared = Object.fromEntries(keys.map((key) => [key, undefined]))
  return {
    open(query) {
      const current = router.currentRoute.value.query
      void router[current[keys[0]] ? 'replace' : 'push']({ query: { ...current, ...cleared, ...query } })
    },
    close: () => void router.replace({ query: { ...router.currentRoute.value.query, ...cleared } }),
  }
}

/**
 * False while a URL that named one of these overlays from the start still does. The layer that opens last
 * takes the focus, so a lower one waits for its turn.
 */
export function useTurnBelow(...keys: string[]): Readonly<Ref<boolean>> {
  const { currentRoute } = useRouter()
  const isCovered = (): boolean => keys.some((key) => currentRoute.value.query[key])
  const hasTurn = ref(!isCovered())
  watch(isCovered, (covered) => covered || (hasTurn.value = true))
  return hasTurn
}
