import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { runCommand } from '../support/server'
import { commit, dryRun } from '../support/sheets'

const { api, server } = await openPlant()

async function fieldOf(details, kind = 'piece') {
  const category = await api.category(kind)
  const field = await api.field(category, details)
  const holding = (value, more) =>
    api.item(kind, { categoryId: category.id, values: { [field.id]: value }, ...more })
  const shown = async ({ id }) =>
    (await api.get(`pieces/${id}`)).customFields.find((one) => one.id === field.id)
  const change = (input) => api.patch(`custom-fields/${field.id}`, input)
  const filtered = (...values) =>
    api.names(
      `pieces?categoryId=${category.id}&${values.map((value) => `field.${field.id}=${encodeURIComponent(value)}`).join('&')}`,
    )
  async function reimported() {
    const csv = String(await api.bytes(`pieces/export?categoryId=${category.id}&format=csv`))
    return { csv, summary: (await dryRun(api, csv, { kind: 'piece' })).summary }
  }
  return { category, field, holding, shown, change, filtered, reimported }
}
const lastEditOf = async ({ id }) =>
  (await api.get(`history?entityId=${id}`)).items.find(({ revertible }) => revertible)

describe('a multiple choice', () => {
  const options = ['Oil', 'Water', 'Acid; weak', '"Dry" air', '1,5 bar']
  const type = 'multiselect'

  it('takes a list or a text, and answers a list in the order of its options', async () => {
    const { holding, shown, field } = await fieldOf({ type, options, defaultValue: ['Water', 'Oil'] })
    const valueOf = async (given) => (await shown(await holding(given))).value
    expect(await valueOf(options.toReversed())).toEqual(options)
    expect(await valueOf('water, OIL | 1,5 bar')).toEqual(['Oil', 'Water', '1,5 bar'])
    expect(await valueOf('Acid; weak')).toEqual(['Acid; weak'])
    expect(await shown(await holding([]))).toMatchObject({ value: ['Oil', 'Water'], isDefault: true })
    await expect(holding(['Oil', 'Sand'])).rejects.toThrow(`values.${field.id}","message":"“Sand” is not`)
  })

  it('is the only type that takes a list', async () => {
    const { holding } = await fieldOf({ type: 'text' })
    await expect(holding(['a'])).rejects.toThrow('400')
    await expect(holding('x'.repeat(2001))).rejects.toThrow('2,000')
  })

  it('is filtered by any one label, counted by label, and found by a search', async () => {
    const { holding, filtered, category, field } = await fieldOf({ type, options: [...options, 'weak'] })
    await holding(['Oil', 'Acid; weak'], { name: 'A' })
    await holding(['Oil', 'Water'], { name: 'B' })
    await holding(['"Dry" air'], { name: 'C' })
    expect([await filtered('Oil'), await filtered('weak'), await filtered('Water', '"""Dry"" air"')]).toEqual(
      [['A', 'B'], [], ['B', 'C']],
    )
    expect(await filtered('Acid; weak')).toEqual(['A'])
    const facets = await api.get(`pieces/facets?categoryId=${category.id}&fieldId=${field.id}`)
    expect(Object.fromEntries(facets.map(({ value, count }) => [value, count]))).toEqual({
      Oil: 2,
      Water: 1,
      'Acid; weak': 1,
      '"Dry" air': 1,
    })
    expect(await api.names(`pieces?categoryId=${category.id}&q=water`)).toEqual(['B'])
  })

  it('follows its options when they are renamed, merged and removed', async () => {
    const { holding, shown, change } = await fieldOf({ type, options })
    const [both, dry] = [await holding(['Oil', 'Water']), await holding(['Oil', '"Dry" air'])]
    await change({ renameOptions: { Oil: 'Liquid', Water: 'Liquid' } })
    expect([(await shown(both)).value, (await shown(dry)).value]).toEqual([
      ['Liquid'],
      ['Liquid', '"Dry" air'],
    ])
    await expect(change({ options: ['Liquid'] })).rejects.toThrow('stranded_values')
    await change({ options: ['Liquid'], setAside: true })
    expect((await shown(dry)).value).toBeNull()
    await change({ options: ['"Dry" air', 'Liquid'] })
    expect((await shown(dry)).value).toEqual(['"Dry" air', 'Liquid'])
  })

  it('converts from text and to a single choice, and back', async () => {
    const { holding, shown, change } = await fieldOf({ type: 'text' })
    const [two, one] = [await holding('CE, UL'), await holding('ul')]
    expect((await change({ type })).options.map((label) => label.toUpperCase())).toEqual(['CE', 'UL'])
    await change({ type: 'select', setAside: true })
    expect([(await shown(one)).value.toUpperCase(), (await shown(two)).value]).toEqual(['UL', null])
    await change({ type })
    expect([(await shown(one)).value.length, (await shown(two)).value.length]).toEqual([1, 2])
  })

  it('is not reverted to an option that is gone', async () => {
    const { holding, change, field } = await fieldOf({ type, options })
    const item = await holding(['Oil'])
    await api.patch(`pieces/${item.id}`, { values: { [field.id]: ['Water'] } })
    const edit = await lastEditOf(item)
    await change({ options: ['Water'] })
    expect((await api.refused('POST', `history/${edit.id}/revert`)).statusCode).toBe(409)
  })

  it('is exported as text that imports as no change, and is a list in a compact structure', async () => {
    const { holding, reimported, field } = await fieldOf({ type, options })
    const item = await holding(options)
    expect((await reimported()).summary).toMatchObject({ unchanged: 1, update: 0, create: 0 })
    const machine = await api.machine()
    await api.link(machine, item)
    expect((await api.get(`machines/${machine.id}/compact-structure`)).items[0].values[field.id]).toEqual(
      options,
    )
  })
})

describe('a web address', () => {
  it('takes only what is safe to follow', async () => {
    const { holding, shown } = await fieldOf({ type: 'url' })
    expect((await shown(await holding('www.maker.test/6204?lang=fr'))).value).toBe(
      'https://www.maker.test/6204?lang=fr',
    )
    expect((await shown(await holding('http://plc-3:8080'))).value).toBe('http://plc-3:8080')
    for (const text of ['javascript:alert(1)', 'data:text/html,a', '//maker.test', 'manual.pdf', 'https://'])
      await expect(holding(text)).rejects.toThrow('starts with http')
  })

  it('is proposed for a column of addresses, and sets other text aside', async () => {
    const planned = await dryRun(api, 'Name,Data sheet\nValve,https://maker.test/valve.pdf', {
      kind: 'product',
    })
    expect(planned.mapping[1].field.type).toBe('url')
    const { holding, shown, change } = await fieldOf({ type: 'text' })
    const item = await holding('ask the maker')
    await change({ type: 'url', setAside: true })
    expect(await shown(item)).toMatchObject({ value: null, setAside: 'ask the maker' })
  })
})

describe('a link to a record', () => {
  const type = 'record'

  it('holds the id of an item or a supplier, and shows its present name', async () => {
    const { holding, shown, filtered, category, field } = await fieldOf({ type })
    const [grease, supplier] = [await api.item('product'), await api.post('suppliers', { name: 'Rewinder' })]
    const [first] = [await holding(grease.id, { name: 'A' }), await holding(supplier.id, { name: 'B' })]
    await api.patch(`products/${grease.id}`, { name: 'Wax' })
    expect(await shown(first)).toMatchObject({
      value: grease.id,
      record: { id: grease.id, type: 'product', name: 'Wax' },
    })
    expect(await filtered(supplier.id)).toEqual(['B'])
    expect(await api.names(`pieces?categoryId=${category.id}&sort=field.${field.id}`)).toEqual(['B', 'A'])
    expect(await api.get(`pieces/facets?categoryId=${category.id}&fieldId=${field.id}`)).toContainEqual({
      value: grease.id,
      label: 'Wax',
      count: 1,
    })
    await expect(holding((await api.machine()).id)).rejects.toThrow('No catalog item or supplier')
    expect(await api.names('linkable?q=rewinder')).toEqual(['Rewinder'])
  })

  it('keeps its record out of the trash, and is not reverted to one that went there', async () => {
    const { holding, field } = await fieldOf({ type })
    const supplier = await api.post('suppliers', { name: 'Kept' })
    const item = await holding(supplier.id, { name: 'Holder' })
    expect((await api.refused('DELETE', `suppliers/${supplier.id}`)).message).toContain('Holder')
    await api.delete(`pieces/${item.id}`)
    await api.delete(`suppliers/${supplier.id}`)
    expect((await api.refused('POST', `trash/${item.id}/restore`)).message).toContain('Kept')
    for (const { id } of [supplier, item]) await api.post(`trash/${id}/restore`)

    await api.patch(`pieces/${item.id}`, { values: { [field.id]: null } })
    await api.delete(`suppliers/${supplier.id}`)
    expect((await api.refused('POST', `history/${(await lastEditOf(item)).id}/revert`)).statusCode).toBe(409)
  })

  it('converts from text by reference or name, never by a guess, and back to text', async () => {
    const { holding, shown, change } = await fieldOf({ type: 'text' })
    const kit = await api.item('piece', { name: 'Seal kit', reference: 'SK-1' })
    await api.item('piece', { name: 'Seal kit', reference: 'SK-2' })
    const [exact, doubtful] = [await holding('sk-1'), await holding('Seal kit')]
    await change({ type, setAside: true })
    expect([(await shown(exact)).value, (await shown(doubtful)).setAside]).toEqual([kit.id, 'Seal kit'])
    await change({ type: 'text' })
    expect((await shown(exact)).value).toBe('Seal kit (SK-1)')
    await change({ type, setAside: true })
    expect((await shown(exact)).value).toBe(kit.id)
  })

  it('is imported by reference, exported by name, and kept by the undo of the import of its record', async () => {
    const { holding, reimported, field, category } = await fieldOf({ type, name: 'Greased with' })
    const made = await commit(
      api,
      await dryRun(api, 'Name,Reference\nLithium grease,LG-2', { kind: 'product' }),
    )
    const planned = await dryRun(
      api,
      `Name,Category,${field.name}\nHub,${category.name},lg-2\nAxle,${category.name},LG-9`,
      { kind: 'piece' },
    )
    expect(planned.notes).toMatchObject([{ row: 3, message: expect.stringContaining('“LG-9”') }])
    await commit(api, planned)
    const [namesake] = [
      await api.item('product', { name: 'Twin' }),
      await api.item('product', { name: 'Twin' }),
    ]
    await holding(namesake.id)

    const { csv, summary } = await reimported()
    expect([csv.includes('Lithium grease (LG-2)'), csv.includes(namesake.id)]).toEqual([true, true])
    expect(summary).toMatchObject({ unchanged: 3, update: 0 })
    expect((await api.post(`imports/${made.id}/undo`)).kept).toMatchObject([{ name: 'Lithium grease' }])
    expect(await runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })).toMatchObject({ status: 0 })
  })
})
