import type { H3Event } from 'h3'
import { z } from 'zod'
import { CATALOG_KINDS, ITEM_KINDS, kindOfCollection } from '#shared/kinds'
import { id } from '#shared/schemas/common'

/** The ids in the path, and what its first segment says of a route that serves several collections. */
export function pathParams(event: H3Event): Record<string, string | undefined> {
  const collection = event.context.matchedRoute?.path.split('/')[2]
  const kind = kindOfCollection(collection)
  return { ...event.context.params, kind, holder: collection === 'links' ? 'link' : kind }
}

export const kindParams = z.object({ kind: z.enum(ITEM_KINDS) })
export const itemParams = kindParams.extend({ id })
export const catalogItemParams = z.object({ kind: z.enum(CATALOG_KINDS), id })
export const holderParams = z.object({ holder: z.enum([...ITEM_KINDS, 'link']), id })
export const valueParams = holderParams.extend({ fieldId: id })
