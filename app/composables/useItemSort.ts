import type { ItemKind } from '#shared/kinds'

/** The order of a list of items. Machines come by site and location, unless another order is chosen. */
export function useItemSort(kind: ItemKind): ReturnType<typeof useUrlParam> {
  return useUrlParam('sort', kind === 'machine' ? 'location' : 'name')
}
