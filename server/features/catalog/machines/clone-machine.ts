import { eq } from 'drizzle-orm'
import type { CloneMachine, MachineStructure } from '#shared/schemas/machines'
import type { Actor } from '#server/features/records/access/actor'
import { assertSites, findItem } from '#server/features/records/access/find-records'
import { saveSuppliers } from '#server/features/catalog/items/item-suppliers'
import { readItem } from '#server/features/catalog/items/read-items'
import { copyValues } from '#server/features/catalog/fields/copy-values'
import { loadFields } from '#server/features/catalog/fields/read-fields'
import { copyFields } from '#server/features/catalog/fields/save-fields'
import { recordItemChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { fields, items } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { copyLinks } from './copy-links'
import { loadLinks, readStructure } from './read-structure'

/** Copies the tree, the machine's own fields and every value. Comments and documents stay with the original. */
export function cloneMachine(actor: Actor, id: string, input: CloneMachine): Promise<MachineStructure> {
  return recordItemChange(actor, 'machine.clone', async () => {
    const { kind, description, price, categoryId, siteId, locationId, criticality, searchExtra } =
      await findItem(actor, 'machine', id, 'share')
    if (input.siteId) await assertSites(actor, 'siteId', [input.siteId])
    const clone = found(
      await db()
        .insert(items)
        .values({
          ...input,
          kind,
          description,
          price,
          categoryId,
          searchExtra,
          criticality,
          siteId: input.siteId ?? siteId,
          locationId: (input.siteId ?? siteId) === siteId ? locationId : null,
        })
        .returning(),
    )

    await saveSuppliers(clone.id, (await readItem(actor, 'machine', id)).suppliers)
    const fieldCopies = await copyFields(await loadFields(eq(fields.machineId, id)), { machineId: clone.id })
    await copyValues('item', new Map([[id, clone.id]]), fieldCopies)
    await copyLinks(await loadLinks(id), { machineId: clone.id, parentId: null }, new Map([[id, clone.id]]))
    return readStructure(actor, clone.id)
  })
}
