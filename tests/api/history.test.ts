import { expect, it } from 'vitest'
import { KINDS_OF_ROWS } from '#shared/records/kinds'
import { openPlant } from '../support/plant'

const { server, api } = await openPlant()

it('groups what one action wrote, with who, before and after', async () => {
  const category = await api.category('piece')
  const field = await api.field(category, { type: 'number' })
  const piece = await api.item('piece', { name: 'Old', categoryId: category.id })
  await api.patch(`pieces/${piece.id}`, { name: 'New', values: { [field.id]: '0.10000000000000000001' } })

  expect((await api.get(`history?entityId=${piece.id}`)).items[0]).toMatchObject({
    action: 'piece.update',
    actorName: 'Admin',
    entries: [
      { before: { name: 'Old' }, after: { name: 'New' } },
      { before: null, after: { numberValue: '0.10000000000000000001' } },
    ],
  })
})

it('refuses a write that would leave no history', async () => {
  await expect(server.query(`insert into sites (name) values ('Behind its back')`)).rejects.toThrow(
    'inside a change',
  )
})

it('keeps the history of exactly the tables that are declared to hold records', async () => {
  const rows = await server.query(`
    select relname from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'
    and (select count(*) from pg_trigger where tgrelid = pg_class.oid and tgname like 'history_%') = 3`)
  expect(rows.map(({ relname }) => relname).sort()).toEqual(KINDS_OF_ROWS.map(({ table }) => table).sort())
})

it('reverts one edit and leaves a later edit of something else, but never overwrites one', async () => {
  const category = await api.category('piece')
  const field = await api.field(category, { name: 'Note' })
  const piece = await api.item('piece', {
    name: 'Seal',
    price: '1',
    categoryId: category.id,
    values: { [field.id]: 'kept' },
  })
  const edit = async (body) => {
    await api.patch(`pieces/${piece.id}`, body)
    return `history/${(await api.get(`history?entityId=${piece.id}`)).items[0].id}/revert`
  }
  const [first, second] = [
    await edit({ price: '2', reference: 'R', values: { [field.id]: null } }),
    await edit({ name: 'Gasket' }),
  ]
  await api.post(first)
  expect(await api.get(`pieces/${piece.id}`)).toMatchObject({
    name: 'Gasket',
    price: '1',
    reference: null,
    version: 4,
    customFields: [{ value: 'kept' }],
  })
  expect(await api.names('pieces?q=kept')).toEqual(['Gasket'])

  await edit({ name: 'Joint' })
  expect(await api.refused('POST', second)).toMatchObject({
    statusCode: 409,
    message: expect.stringContaining('Joint'),
  })
})

it('does not revert a move into a loop', async () => {
  const [machine, item] = [await api.machine(), await api.item('composant')]
  const outer = await api.link(machine, item)
  const inner = await api.link(machine, item, { parentLinkId: outer.id })
  await api.patch(`links/${inner.id}`, { parentLinkId: null })
  const [moveOut] = (await api.get('history')).items
  await api.patch(`links/${outer.id}`, { parentLinkId: inner.id })
  expect((await api.send('POST', `history/${moveOut.id}/revert`)).status).toBe(409)
  expect(await api.get(`machines/${machine.id}/outline`)).toHaveLength(2)
})
