import { expect, it } from 'vitest'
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

it('keeps the history of every table but those that hold no record', async () => {
  const rows = await server.query(`
    select relname from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'
    and (select count(*) from pg_trigger where tgrelid = pg_class.oid and tgname like 'history_%') <> 3 order by 1`)
  expect(rows.map(({ relname }) => relname)).toEqual([
    'blobs',
    'change_entries',
    'changes',
    'document_pages',
    'imports',
    'loose_keys',
    'renditions',
    'replays',
    'secrets',
    'sessions',
    'trash',
  ])
})
