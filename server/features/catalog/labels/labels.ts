import { and, eq } from 'drizzle-orm'
import { codeOfId, idOfCode } from '#shared/label-codes'
import { itemPath } from '#shared/kinds'
import { linkPath } from '#shared/paths'
import type { Page } from '#shared/schemas/common'
import type { ItemSummary } from '#shared/schemas/items'
import type { Label, LabelQuery } from '#shared/schemas/labels'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleLinks } from '#server/features/records/access/find-records'
import { currentId } from '#server/features/records/access/former-ids'
import { listItems } from '#server/features/catalog/items/list-items'
import { readItem } from '#server/features/catalog/items/read-items'
import { readOutline } from '#server/features/catalog/machines/read-structure'
import { db } from '#server/platform/database/client'
import { items, links } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

async function findRecord(
  actor: Actor,
  id: string,
): Promise<typeof links.$inferSelect | typeof items.$inferSelect> {
  const [link] = await db()
    .select()
    .from(links)
    .where(and(eq(links.id, id), visibleLinks(actor)))
  return (
    link ??
    found(
      await db()
        .select()
        .from(items)
        .where(and(eq(items.id, currentId(id)), visibleItems(actor))),
    )
  )
}

/** The page that a scanned label leads to. */
export async function resolveLabel(actor: Actor, code: string): Promise<{ path: string }> {
  const record = await findRecord(actor, idOfCode(code))
  return { path: 'machineId' in record ? linkPath(record.machineId, record.id) : itemPath(record) }
}

export async function listLabels(actor: Actor, query: LabelQuery, appUrl: string): Promise<Page<Label>> {
  const labelOf = (
    { id, name, reference }: Pick<Label, 'id' | 'name' | 'reference'>,
    context: string | null,
  ): Label => ({ id, name, reference, context, url: `${appUrl}q/${codeOfId(id)}` })
  const itemLabel = (item: ItemSummary): Label => labelOf(item, item.siteName ?? item.categoryName)
  const { recordId, machineId, page, itemsPerPage } = query
  if (!recordId && !machineId) {
    const list = await listItems(actor, query.kind, query)
    return { ...list, items: list.items.map(itemLabel) }
  }

  const record = await findRecord(actor, recordId ?? machineId ?? '')
  const host = await readItem(
    actor,
    'machineId' in record ? 'machine' : record.kind,
    'machineId' in record ? record.machineId : record.id,
  )
  const nodes = host.kind === 'machine' ? await readOutline(actor, host.id) : []
  const all = [itemLabel(host), ...nodes.map((node) => labelOf(node, host.name))].filter(
    ({ id }) => !recordId || id === record.id,
  )
  return {
    items: all.slice((page - 1) * itemsPerPage, page * itemsPerPage),
    totalItems: Math.min(all.length, query.countUpTo ?? Infinity),
    page,
    itemsPerPage,
  }
}
