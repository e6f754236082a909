import type { LocationQueryRaw } from 'vue-router'

/** Opens and closes an overlay, such as a dialog, whose state is kept in keys of the URL's query. */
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
 * For an overlay that can lie under others, named by their query keys. When a page loads with both in its URL, this is
 * false until the upper one is closed. Otherwise the lower one, opening last, would take the focus.
 */
export function useIsUncovered(...keys: string[]): Readonly<Ref<boolean>> {
  const { currentRoute } = useRouter()
  const isCovered = (): boolean => keys.some((key) => currentRoute.value.query[key])
  const isUncovered = ref(!isCovered())
  watch(isCovered, (covered) => covered || (isUncovered.value = true))
  return isUncovered
}
