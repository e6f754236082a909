import { and, eq, inArray, isNull } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import { findTwinsOf } from '#server/features/catalog/duplicates/find-similar'
import { db } from '#server/platform/database/client'
import { aliases, items } from '#server/platform/database/tables'
import { nameKey } from '../table/name-key'
import type { Identity } from './identity'
import type { ImportRow } from './import-row'
import type { ItemIndex } from './item-index'

const labelOf = ({ name, reference }: Record<'name' | 'reference', string | null>): string =>
  reference ? `${name} (${reference})` : (name ?? '')

/** Notes each row that would create an item much like another. It is created all the same, since only a person can tell. */
export async function noteLikelyDuplicates(rows: ImportRow[], index: ItemIndex): Promise<void> {
  const created = index.all.flatMap((item) =>
    item.isNew && item.kind !== 'machine'
      ? { kind: item.kind, name: item.get('name'), reference: item.get('reference'), row: item.firstRow }
      : [],
  )
  const twins = await findTwinsOf(created)
  const byNumber = new Map(twins.size > 0 ? rows.map((row) => [row.number, row]) : [])
  for (const [nth, twin] of twins)
    byNumber
      .get(created[nth]?.row ?? 0)
      ?.note(created[nth]?.reference ? 'reference' : 'name', 'likelyDuplicate', { name: labelOf(twin) })
}

/**
 * Makes the rows that name a merged item name the one that took it over, so that an old file does not bring the duplicate
 * back. An item that has since been given that reference or name comes first.
 */
export async function followMerges(
  kinds: ItemKind[],
  identities: Map<ImportRow, Identity>,
  loadIndex: () => Promise<ItemIndex>,
): Promise<ItemIndex> {
  const merged = await db()
    .select({ former: aliases, kind: items.kind, id: items.id, name: items.name, reference: items.reference })
    .from(aliases)
    .innerJoin(items, and(eq(items.id, aliases.itemId), isNull(items.trashId), inArray(items.kind, kinds)))
  const keyOf = ({ name, reference }: { name?: string; reference?: string | null }): string =>
    nameKey(reference ?? `|${name}`)
  const heirs = new Map(
    merged.flatMap((heir) => [keyOf(heir.former), heir.former.formerId].map((key) => [key, heir] as const)),
  )

  const index = await loadIndex()
  let isStale = false
  for (const [row, identity] of heirs.size > 0 ? identities : []) {
    const heir = heirs.get(identity.id ?? keyOf(identity))
    if (!heir || kinds.some((kind) => index.match(kind, identity).length > 0)) continue
    row.note(identity.reference ? 'reference' : 'name', 'wasMerged', { name: labelOf(heir) })
    Object.assign(identity, {
      id: identity.id && heir.id,
      name: heir.name,
      reference: heir.reference ?? undefined,
    })
    isStale = true
  }
  return isStale ? loadIndex() : index
}
