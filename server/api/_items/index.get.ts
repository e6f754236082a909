import { pageOf } from '#shared/schemas/common'
import { itemQuery, listedItemSchema } from '#shared/schemas/items'
import { listItems } from '#server/features/catalog/items/list-items'
import { withStock } from '#server/features/maintenance/overview/catalog-stock'
import { withStatus } from '#server/features/maintenance/overview/machine-status'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'List the items of a kind',
  role: 'viewer',
  params: kindParams,
  query: itemQuery,
  response: pageOf(listedItemSchema),
  async handler({ actor, params, query }) {
    const page = await listItems(actor, params.kind, query)
    if (params.kind === 'machine') return query.withStatus ? withStatus(page) : page
    return query.withStock ? { ...page, items: await withStock(actor, page.items) } : page
  },
})
