import type { BatchPreview, FieldBatch, FieldPreview, UpdateField } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { assertWouldStayWithinSites } from '#server/features/records/history/record-change'
import { inTransaction } from '#server/platform/database/client'
import { underPath } from '#server/platform/errors'
import { describeChange } from './describe-change'
import { countValues, planFieldChange, shownValuesOf } from './plan-field-change'
import { readField } from './read-fields'
import { deleteField } from './save-fields'
import { changeField } from './update-field'

/** The counts leave out the sites that the user cannot see, so the preview refuses a change that would affect them. */
export async function previewField(actor: Actor, id: string, input: UpdateField): Promise<FieldPreview> {
  await assertWouldStayWithinSites(actor, () => changeField(actor, id, { ...input, setAside: true }))
  return inTransaction(async () => describeChange(actor, await planFieldChange(actor, id, input)))
}

/** Previews the fields of a batch whose change touches anything stored. */
export async function previewFields(actor: Actor, batch: FieldBatch): Promise<BatchPreview> {
  const previews: BatchPreview = []
  for (const [index, { id, ...input }] of batch.update.entries()) {
    const preview = await underPath(`update.${index}`, () => previewField(actor, id, input))
    previews.push({ ...preview, id, name: input.name ?? (await readField(actor, id)).name, deleted: false })
  }
  for (const id of batch.delete) {
    await assertWouldStayWithinSites(actor, () => deleteField(actor, id))
    const affected = await countValues(shownValuesOf(actor, id))
    const { name } = await readField(actor, id)
    previews.push({ ...(await previewField(actor, id, {})), affected, id, name, deleted: true })
  }
  return previews.filter(({ affected, orphaned, incomplete }) => affected + orphaned + incomplete > 0)
}
