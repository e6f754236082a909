import { uniqBy } from 'es-toolkit'
import { ITEM_KINDS, itemApiPath, type ItemKind } from '#shared/kinds'
import type { SearchResult } from '#shared/schemas/search'
import { referencesIn, sameReference } from '#shared/text/scanned-code'

const LONGEST_QUERY = 200

export type FoundItem = SearchResult & { kind: ItemKind }

/** The items whose own reference, a former one or that of a supplier is in one of these barcodes. */
export async function findByBarcode(codes: string[]): Promise<FoundItem[]> {
  const references = codes.flatMap(referencesIn).filter(({ length }) => length <= LONGEST_QUERY)
  const found = await Promise.all(references.map(findByReference))
  return uniqBy(found.flat(), ({ id }) => id)
}

/** A search also finds names and parts of references. Those are dropped, or 6204 would open the 6204-2RS. */
async function findByReference(reference: string): Promise<FoundItem[]> {
  const { items: results } = await api.get('search', { q: reference })
  const items = results.flatMap((result) => {
    const kind = ITEM_KINDS.find((candidate) => candidate === result.type)
    return kind && !result.near ? { ...result, kind } : []
  })
  const isExact = await Promise.all(items.map((item) => hasReference(item, reference)))
  return items.filter((_, index) => isExact[index])
}

async function hasReference(item: FoundItem, reference: string): Promise<boolean> {
  const isSame = (holder: { reference?: string | null }): boolean =>
    sameReference(holder.reference ?? '', reference)
  if (isSame(item)) return true
  // A result does not list its suppliers. An item that cannot be read must not hide the other matches.
  const record = await api.get(itemApiPath(item)).catch(() => undefined)
  return [
    ...(record?.suppliers ?? []),
    ...(record?.formerReferences ?? []).map((former) => ({ reference: former })),
  ].some(isSame)
}
