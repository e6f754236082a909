import { randomUUIDv7 } from 'node:crypto'
import type { DuplicateLink, Link } from '#shared/schemas/machines'
import { subtreeOf } from '#shared/tree/tree'
import type { Actor } from '#server/features/records/access/actor'
import { findItem, findLink, type LinkRow } from '#server/features/records/access/find-records'
import { copyValues, type Copies } from '#server/features/catalog/fields/copy-values'
import { recordItemChange } from '#server/features/records/history/record-change'
import { insertMany } from '#server/platform/database/bulk'
import { links } from '#server/platform/database/tables'
import { assertCanStand, loadTree, placeLink } from './arrange-links'
import { loadLinks, readLink } from './read-structure'

/**
 * Copies links with their values into a machine. `copies` maps original ids to the ids of their copies: it may
 * already hold other records, and the links are added to it. A link whose parent is not copied goes under `parentId`.
 */
export async function copyLinks(
  originals: LinkRow[],
  target: { machineId: string; parentId: string | null },
  copies: Copies,
): Promise<void> {
  for (const { id } of originals) if (!copies.has(id)) copies.set(id, randomUUIDv7())
  const copyOf = (id: string | null): string | undefined => (id === null ? undefined : copies.get(id))

  await insertMany(
    links,
    originals.map(({ version: _version, createdAt: _createdAt, updatedAt: _updatedAt, ...link }) => ({
      ...link,
      id: copyOf(link.id),
      machineId: target.machineId,
      parentLinkId: copyOf(link.parentLinkId) ?? target.parentId,
      // A copied link stays tied to its skeleton slot only if the machine or link that has the skeleton is copied
      // too.
      laidOutFor: copyOf(link.laidOutFor) ?? null,
      slotId: copyOf(link.laidOutFor) ? link.slotId : null,
    })),
  )
  await copyValues('link', copies)
}

/** Copies a link and all that it holds: next to itself by default, or anywhere in any machine. */
export function duplicateLink(actor: Actor, id: string, input: DuplicateLink): Promise<Link> {
  return recordItemChange(actor, 'link.duplicate', async () => {
    const sourceId = (await findLink(actor, id)).machineId
    const machineId = input.machineId ?? sourceId
    // Always in the same order, so that two opposite copies do not wait for each other.
    for (const one of [sourceId, machineId].sort()) await findItem(actor, 'machine', one, 'no key update')

    const link = await findLink(actor, id)
    const staysBeside = machineId === sourceId && input.parentLinkId === undefined
    const parentId = staysBeside ? link.parentLinkId : (input.parentLinkId ?? null)
    const copy = { id: randomUUIDv7(), kind: link.kind, parentLinkId: parentId, position: link.position }
    assertCanStand(await loadTree(machineId), copy, parentId)

    await copyLinks(
      subtreeOf(await loadLinks(sourceId), link),
      { machineId, parentId },
      new Map([[id, copy.id]]),
    )
    await placeLink(await loadTree(machineId), copy, parentId, staysBeside ? link.position + 1 : undefined)
    return readLink(actor, copy.id)
  })
}
