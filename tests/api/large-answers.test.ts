import { beforeAll, describe, expect, it } from 'vitest'
import { mergeValues } from '#shared/fields/merge-values'
import { openPlant } from '../support/plant'
import { importFile, undo } from '../support/sheets'
import { sizesOf } from '../support/table-sizes'

const { api, server } = await openPlant()

describe('the compact structure', async () => {
  await api.post('demo')
  const [machine] = (await api.get('machines?q=CV-102')).items
  const category = await api.category('piece')
  const [misfit, deleted] = [await api.field(category), await api.field(category)]
  await api.field(category, { defaultValue: 'Usual' })
  const item = await api.item('piece', {
    categoryId: category.id,
    values: { [misfit.id]: 'n/a', [deleted.id]: 'Gone' },
  })
  for (const overrides of [{ name: 'Left', price: '2.5' }, {}]) await api.link(machine, item, { overrides })
  await api.patch(`custom-fields/${misfit.id}`, { type: 'number', setAside: true })
  await api.delete(`custom-fields/${deleted.id}`)
  let compact
  beforeAll(async () => (compact = await api.get(`machines/${machine.id}/compact-structure`)))

  it('says what the full structure says, with each field and item once', async () => {
    const { machine: read, ...lists } = await api.get(`machines/${machine.id}/structure`)
    const withoutIds = (fields) => fields.map(({ valueId: _, ...field }) => field)
    function merged({ id, values, setAside = {} }, on, { kind, categoryId }) {
      const stored = Object.keys({ ...values, ...setAside }).map((fieldId) => ({
        fieldId,
        value: values[fieldId],
        setAside: setAside[fieldId],
      }))
      return withoutIds(mergeValues(compact.fields, { id, on, kind, categoryId }, stored))
    }
    for (const full of Object.values(lists).flat()) {
      const { values: _, setAside: __, ...link } = compact.links.find(({ id }) => id === full.id)
      expect(full).toMatchObject(link)
      const held = compact.items.filter(({ id }) => id === full.itemId)
      expect(held).toHaveLength(full.itemId ? 1 : 0)
      if (!full.itemId) continue
      expect(merged(held[0], 'item', held[0])).toEqual(withoutIds(full[full.kind].customFields))
      expect(
        merged(
          compact.links.find(({ id }) => id === full.id),
          'link',
          held[0],
        ),
      ).toEqual(withoutIds(full.contextCustomFields))
    }
    expect([compact.machine, compact.links.map(({ id }) => id)]).toEqual([
      read,
      (await api.get(`machines/${machine.id}/outline`)).map(({ id }) => id),
    ])
    expect(JSON.stringify(compact)).not.toContain(deleted.id)
  })

  it.each([
    ['gzip, br', 'gzip'],
    ['br;q=1, gzip;q=0.5', 'gzip'],
    ['gzip;q=0', null],
    ['identity', null],
  ])('comes, for a client that accepts %s, with the encoding %s', async (accepted, encoding) => {
    const response = await api.fetch(`machines/${machine.id}/compact-structure`, {
      headers: { 'accept-encoding': accepted },
    })
    expect([
      response.headers.get('content-encoding'),
      response.headers.get('vary'),
      await response.json(),
    ]).toEqual([encoding, 'accept-encoding', compact])
  })
})

describe('the history of an import', async () => {
  const ROWS = 10_000
  const [site, otherSite] = [await api.site(), await api.site()]
  const limited = await api.newUser('manager', { siteIds: [otherSite.id] })
  const rows = Array.from(
    { length: ROWS },
    (_, n) => `Shim ${n}${n === 700 ? ' odd' : ''},SH-${n},${n % 50}.5,${n + 1}`,
  )
  const before = await sizesOf(server.query)
  const run = await importFile(api, ['Name,Reference,Thickness (mm),In stock', ...rows].join('\n'), {
    siteId: site.id,
  })
  const after = await sizesOf(server.query)
  const [shim] = (await api.get('pieces?q=shim odd')).items
  const imported = async (query, client = api) =>
    (await client.get(`history?${query}`)).items.find(({ action }) => action === 'import.commit')
  const tablesOf = ({ entries }) => [...new Set(entries.map(({ table }) => table))]

  it('takes less than a third of the space of its rows', async () => {
    expect(3 * (after.history - before.history)).toBeLessThan(after.records - before.records)
  })

  it('shows one record its own rows, and finds them by its name', async () => {
    for (const query of [`entityId=${shim.id}`, 'q=shim odd'])
      expect(await imported(query)).toMatchObject({
        totalEntries: 2,
        entries: [
          {
            table: 'items',
            id: shim.id,
            ownerId: shim.id,
            before: null,
            after: { name: 'Shim 700 odd', reference: 'SH-700' },
          },
          { table: 'field_values', ownerId: shim.id, after: { numberValue: '0.5' } },
        ],
      })
  })

  it('counts every row, and hides the stock of another site', async () => {
    const [all, seen] = [await imported(''), await imported('', limited)]
    expect([all.entries.length, all.totalEntries - seen.totalEntries]).toEqual([100, 2 * ROWS])
    expect([
      tablesOf(await imported(`entityId=${site.id}`)),
      await imported(`entityId=${site.id}`, limited),
    ]).toEqual([['stock_levels'], undefined])
    expect((await imported('q=shim')).totalEntries).toBe(2 * ROWS)
  })

  it('answers for a record and a name that only share a pack', async () => {
    expect(await imported(`entityId=${shim.id}&q=SH-701`)).toMatchObject({ totalEntries: 0, entries: [] })
  })

  it('shows an installation its own rows', async () => {
    await importFile(api, 'Level,Name\n0,Lathe\n1,Chuck\n1,Tailstock', { kind: 'structure', siteId: site.id })
    const [, link] = await api.get(`machines/${(await api.get('machines?q=lathe')).items[0].id}/outline`)
    expect((await imported(`entityId=${link.id}`)).entries).toMatchObject([{ table: 'links', id: link.id }])
  })

  it('is undone, but for a record to which a later import added', async () => {
    await importFile(api, 'Name,Reference,Colour\nShim 700 odd,SH-700,Blue')
    expect((await undo(api, run)).kept.map(({ name }) => name)).toContain('Shim 700 odd')
    expect(await api.names('pieces?q=SH-700')).toEqual(['Shim 700 odd'])
    expect(await api.names('pieces?q=SH-701')).toEqual([])
  })
})
