import { expect } from 'vitest'
import { formOf } from '../support/client'
import { fileOf, pdfOf, PNG } from '../support/files'
import { dryRun, importFile } from '../support/sheets'

const FAR_AHEAD = '2099-01-01T00:00:00Z'

/** Stores a little of everything. Gives what the tests of a later version need to go on working with it. */
export async function fillPlant(api, server) {
  await api.post('demo')
  const site = await api.site({ name: 'Zürich', address: 'Werkstrasse 1' })
  const supplier = await api.post('suppliers', { name: 'Œillet & Cie', email: 'sales@supplier.test' })
  const category = await api.category('piece', { name: 'Recorded parts', code: 'RP' })
  const values = {}
  const fields = []
  for (const [definition, value] of [
    [{ name: 'Note' }, 'a "b" \\ é\ttab\n轴承'],
    [{ name: 'Bore', type: 'number', unit: 'mm', defaultValue: '9' }, '12345678901234567.5'],
    [{ name: 'Metal', type: 'select', options: ['Steel', '304'] }, '304'],
    [{ name: 'Sealed', type: 'boolean' }, 'false'],
    [{ name: 'Bought', type: 'date' }, '2026-03-04'],
    [{ name: 'Becomes a number' }, 'about ten'],
  ]) {
    fields.push(await api.field(category, definition))
    values[fields.at(-1).id] = value
  }
  const torque = await api.field(category, { name: 'Torque', type: 'number', machineContextOnly: true })
  const details = { categoryId: category.id, suppliers: [{ supplierId: supplier.id, reference: '007' }] }
  const piece = await api.item('piece', {
    name: '=Seal',
    reference: '00125',
    price: '1.5',
    values,
    ...details,
  })
  await api.patch(`custom-fields/${fields.at(-1).id}`, { type: 'number', setAside: true })

  const machine = await api.machine({ name: 'Recorded press', siteId: site.id })
  await api.post('custom-fields', { name: 'Own', kind: 'machine', type: 'text', machineId: machine.id })
  const worn = await api.item('piece', { name: 'Worn seal' })
  const link = await api.link(machine, worn, { quantity: '2.5', unit: 'm', overrides: { name: 'Left' } })
  await api.post(`links/${link.id}/replace`, { itemId: piece.id, values: { [torque.id]: '7' } })

  const manual = await api.upload({ machineId: machine.id }, fileOf('manual.pdf', await pdfOf('First')))
  await api.post(
    `documents/${manual.id}/revisions`,
    formOf({ file: fileOf('manuel é.pdf', await pdfOf('Cover', 'Tighten the flywheel')) }),
  )
  await api.post(`documents/${manual.id}/share`, { expiresIn: 600 })
  const photo = await api.upload({ pieceId: piece.id }, fileOf('photo.png', PNG))
  await api.patch(`documents/${photo.id}`, { isCover: true })
  const comment = await api.post('comments', {
    content: 'Leaks',
    entityType: 'machine',
    entityId: machine.id,
  })
  await api.upload({ commentId: comment.id }, fileOf('leak.txt', 'Oil under the ram'))
  await api.post(`comments/${comment.id}/task`, {})

  const shelf = { itemId: piece.id, siteId: site.id }
  await api.post('stock/movements', { ...shelf, type: 'receive', quantity: '10' })
  await api.patch('stock', { ...shelf, bin: 'A-1', minimum: '20' })
  const limited = await api.newUser('viewer', { name: 'Limited', siteIds: [site.id] })
  const weekly = await api.post('tasks', {
    title: 'Grease',
    linkId: link.id,
    assigneeId: limited.user.id,
    dueDate: '2098-01-06',
    recurrence: { every: 1, unit: 'week' },
  })
  const { nextTaskId } = await api.post(`tasks/${weekly.id}/finish`, {
    parts: [{ itemId: piece.id, quantity: '1' }],
    note: 'Done',
  })

  const deleted = await api.machine({ name: 'Deleted lathe', siteId: site.id })
  await api.link(deleted, piece)
  await api.delete(`machines/${deleted.id}`)
  const list = 'Name;Price;Stock;Pitch line (mm)\nImported belt;2,50;4;20,5'
  const committed = await importFile(api, list, { siteId: site.id })
  const waiting = await dryRun(api, 'Name,Ordered on\nWaiting chain,03/04/2026')
  await api.patch(`machines/${machine.id}`, { reference: 'RP-1' })
  const [edit] = (await api.get('history')).items
  const { token } = await api.post('tokens', { name: 'Recorded' })

  const unread = async () => (await api.get('documents')).items.filter((one) => one.textStatus === 'pending')
  await expect.poll(unread, { timeout: 120_000 }).toEqual([])
  expect((await api.fetch(`documents/${photo.id}/thumbnail`)).status).toBe(200)
  // Nothing may expire or fall due, on whatever day the tests run.
  await server.query(`set session_replication_role = replica;
    update trash set deleted_at = '${FAR_AHEAD}';
    update imports set beat_at = '${FAR_AHEAD}';
    update sessions set expires_at = '${FAR_AHEAD}';
    update share_links set expires_at = '${FAR_AHEAD}';
    update tasks set due_date = due_date + interval '70 years' where due_date between current_date and '2090-01-01'`)

  return {
    token,
    cookie: api.headers.cookie,
    limitedUser: limited.credentials,
    ids: {
      machine: machine.id,
      sharedDocument: manual.id,
      edit: edit.id,
      deletedMachine: deleted.id,
      recurringTask: nextTaskId,
      committedImport: committed.id,
      waitingImport: waiting.id,
    },
  }
}
