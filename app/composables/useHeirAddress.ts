/** The address of a merged record answers with the one that took it over. The page then moves to that one's own address. */
export function useHeirAddress(shownId: () => string | undefined): void {
  const id = useRouteId()
  const { path, query } = useRoute()
  watch(
    shownId,
    (heirId) =>
      heirId && heirId !== id && navigateTo({ path: path.replace(id, heirId), query }, { replace: true }),
    { immediate: true },
  )
}
