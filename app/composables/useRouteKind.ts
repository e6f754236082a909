import { kindOfCollection, type ItemKind } from '#shared/kinds'

/** The kind of item that the first segment of the URL names. The four kinds share their pages. */
export function useRouteKind(): ItemKind {
  const kind = kindOfCollection(String(useRoute().params.collection))
  if (!kind) throw createError({ status: 404, fatal: true })
  return kind
}
