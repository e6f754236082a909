/** Where the user has one site, a form need not ask which. */
export function useOnlySite(isNeeded: boolean): {
  readonly id: string | undefined
  readonly hasNone: boolean
} {
  const sites = useApiQuery(isNeeded ? 'sites' : undefined, { itemsPerPage: 1 })
  return reactive({
    id: computed(() => (sites.data?.totalItems === 1 ? sites.data.items[0]?.id : undefined)),
    hasNone: computed(() => sites.data?.totalItems === 0),
  })
}
