import { randomUUID } from 'node:crypto'
import { eq, sql } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { CreateField, CustomField, FieldBatch, UpdateField } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { recordDefinitionChange } from '#server/features/records/history/record-change'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fields } from '#server/platform/database/tables'
import { found, underPath } from '#server/platform/errors'
import type { Copies } from './copy-values'
import { blankDefinition, definitionOf, redefine, type Definition } from './define-field'
import { assertNoNameClash } from './name-clashes'
import { loadFields, readField } from './read-fields'
import { holdsValueOf, isSearched, refreshSearchExtra } from './search-extra'
import { assertScopeExists, planOptions, storeDefinition, storeOptions } from './store-field'
import { changeField } from './update-field'

export function createField(actor: Actor, input: CreateField): Promise<CustomField> {
  return recordDefinitionChange(actor, 'field.create', async () => {
    const id = await addField(actor, input)
    await assertNoNameClash(() => 'name', [id])
    return readField(actor, id)
  })
}

export function updateField(actor: Actor, id: string, input: UpdateField): Promise<CustomField> {
  return recordDefinitionChange(actor, 'field.update', async () => {
    await changeField(actor, id, input)
    await assertNoNameClash(() => 'name', [id])
    return readField(actor, id)
  })
}

/** The values go to the trash with their field, and come back with it. */
export function deleteField(actor: Actor, id: string): Promise<void> {
  return recordDefinitionChange(actor, 'field.delete', async () => {
    const { name, type, machineId } = await readField(actor, id)
    await moveToTrash(actor, { id, type: 'field', name, ownerId: machineId }, [[fields, eq(fields.id, id)]])
    if (isSearched(type)) await refreshSearchExtra(holdsValueOf(id))
  })
}

/** Saves what an editor changed, all or none. Names are checked at the end, so two fields can swap theirs. */
export function saveFields(actor: Actor, batch: FieldBatch): Promise<CustomField[]> {
  return recordDefinitionChange(actor, 'field.update', async () => {
    const paths = new Map<string, string>()
    for (const id of batch.delete) await deleteField(actor, id)
    for (const [index, { id, ...input }] of batch.update.entries()) {
      await underPath(`update.${index}`, () => changeField(actor, id, input))
      paths.set(id, `update.${index}`)
    }
    for (const [index, input] of batch.create.entries()) {
      paths.set(await underPath(`create.${index}`, () => addField(actor, input)), `create.${index}`)
    }
    await assertNoNameClash((id) => `${paths.get(id)}.name`, [...paths.keys()])
    return loadFields(anyOf(fields.id, [...paths.keys()]))
  })
}

export async function nextOrderIndex(kind: ItemKind): Promise<number> {
  const { last } = found(
    await db()
      .select({ last: sql<number>`coalesce(max(order_index), -1)` })
      .from(fields)
      .where(eq(fields.kind, kind)),
  )
  return last + 1
}

async function addField(actor: Actor, input: CreateField): Promise<string> {
  const { name, kind, type } = input
  const field = redefine(
    blankDefinition({ id: randomUUID(), name, kind, type, orderIndex: await nextOrderIndex(kind) }),
    input,
  )
  await assertScopeExists(actor, field)
  await insertField(field)
  return field.id
}

export async function insertField(field: Definition): Promise<void> {
  await storeDefinition(field)
  await storeOptions(planOptions(field, []), [])
}

/** Makes independent copies of fields, for another category or machine. */
export async function copyFields(
  originals: CustomField[],
  scope: Partial<Pick<Definition, 'categoryIds' | 'machineId'>>,
): Promise<Copies> {
  const copies: Copies = new Map()
  for (const original of originals) {
    const id = randomUUID()
    await insertField({ ...definitionOf(original), ...scope, id })
    copies.set(original.id, id)
  }
  return copies
}
