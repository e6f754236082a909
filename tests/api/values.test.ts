import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { server, api } = await openPlant()

async function pieceWith(...definitions) {
  const category = await api.category('piece')
  const piece = await api.item('piece', { categoryId: category.id })
  const fields = []
  for (const definition of definitions) fields.push(await api.field(category, definition))
  return { category, piece, fields, path: `pieces/${piece.id}` }
}

describe('which fields apply', () => {
  it('gives listed categories their field, and every item a field with no category', async () => {
    const [a, b, c] = await Promise.all([1, 2, 3].map(() => api.category('product')))
    await api.field(a, { name: 'Listed', categoryIds: [a.id, b.id] })
    await api.post('custom_fields', { name: 'Common', kind: 'product', type: 'text' })
    const namesFor = async (category) =>
      Object.keys(await api.values(await api.item('product', { categoryId: category?.id })))

    expect(await Promise.all([a, b, c, undefined].map(namesFor))).toEqual([
      ['Listed', 'Common'],
      ['Listed', 'Common'],
      ['Common'],
      ['Common'],
    ])
  })

  it('gives a machine-only field to that machine alone', async () => {
    const [one, other] = [await api.machine(), await api.machine()]
    await api.post('custom-fields', { name: 'Own', kind: 'machine', type: 'text', machineId: one.id })
    expect([await api.values(one), await api.values(other)]).toEqual([{ Own: null }, {}])
  })

  it('refuses two fields of one name on the same record', async () => {
    const { category } = await pieceWith({ name: 'Diamètre' })
    for (const categoryIds of [[category.id], []]) {
      const refusal = await api.refused('POST', 'custom-fields', {
        name: 'DIAMETRE',
        kind: 'piece',
        type: 'text',
        categoryIds,
      })
      expect(refusal).toMatchObject({ statusCode: 409, errors: [{ path: 'name' }] })
    }
  })

  it('archives a field whose last category is deleted, instead of widening it', async () => {
    const category = await api.category('piece')
    const field = await api.field(category)
    await api.delete(`categories/${category.id}`)
    expect((await api.get(`custom-fields/${field.id}`)).archived).toBe(true)
    expect(await api.values(await api.item('piece'))).toEqual({})

    await api.post(`trash/${category.id}/restore`)
    expect(await api.get(`custom-fields/${field.id}`)).toMatchObject({
      archived: false,
      categoryIds: [category.id],
    })
  })
})

describe('saving values', () => {
  it('stores each type in its canonical form', async () => {
    const { fields, path } = await pieceWith(
      {},
      { type: 'number' },
      { type: 'select', options: ['Acier'] },
      { type: 'boolean' },
      { type: 'date' },
    )
    const typed = [' x ', '12,5', 'acier', true, '2026-03-01']
    const saved = await api.patch(path, {
      values: Object.fromEntries(fields.map(({ id }, index) => [id, typed[index]])),
    })
    expect(saved.customFields.map(({ value }) => value)).toEqual(['x', '12.5', 'Acier', 'true', '2026-03-01'])
  })

  it('saves none of three values when the last is invalid', async () => {
    const { piece, fields, path } = await pieceWith(
      { name: 'A' },
      { name: 'B' },
      { name: 'Bought', type: 'date' },
    )
    const values = { [fields[0].id]: 'a', [fields[1].id]: 'b', [fields[2].id]: '2026-02-30' }
    const refusal = await api.refused('PATCH', path, { name: 'Changed', values })

    expect(refusal).toMatchObject({
      statusCode: 400,
      message: expect.stringContaining('Bought'),
      errors: [{ path: `values.${fields[2].id}` }],
    })
    expect(await api.values(piece)).toEqual({ A: null, B: null, Bought: null })
    expect((await api.get(path)).name).toBe(piece.name)
  })

  it('counts 0 and false as filled', async () => {
    const { category, fields } = await pieceWith(
      { name: 'N', type: 'number', required: true },
      { name: 'B', type: 'boolean', required: true },
    )
    const piece = await api.item('piece', {
      categoryId: category.id,
      values: { [fields[0].id]: 0, [fields[1].id]: false },
    })
    expect(await api.values(piece)).toEqual({ N: '0', B: 'false' })
    expect((await api.refused('POST', 'pieces', { name: 'X', categoryId: category.id })).errors).toHaveLength(
      2,
    )
  })

  it('shows the default until a value is stored, and again once it is cleared', async () => {
    const {
      fields: [field],
      path,
    } = await pieceWith({ type: 'number', defaultValue: '5' })
    const valuePath = `${path}/custom-fields/${field.id}`
    const showsDefault = { value: '5', valueId: null, isDefault: true }
    expect(await api.get(valuePath)).toMatchObject(showsDefault)
    expect(await api.put(valuePath, { value: 7 })).toMatchObject({
      value: '7',
      valueId: expect.any(String),
      isDefault: false,
    })
    await api.delete(valuePath)
    expect(await api.get(valuePath)).toMatchObject(showsDefault)
    expect(await server.query('select from field_values where field_id = $1', [field.id])).toHaveLength(0)
  })

  it('keeps one row when a value is upserted by several requests at once', async () => {
    const {
      piece,
      fields: [field],
    } = await pieceWith({})
    const upsert = (value) =>
      api.post('custom-fields/values/upsert', { customFieldId: field.id, pieceId: piece.id, value })
    const saved = await Promise.all(['a', 'b', 'c', 'd'].map(upsert))
    expect(saved.map(({ value }) => value)).toEqual(['a', 'b', 'c', 'd'])
    expect(new Set(saved.map(({ id }) => id)).size).toBe(1)
  })

  it('converts a typed unit, and names both units of a wrong one', async () => {
    const {
      fields: [current, length],
      path,
    } = await pieceWith({ type: 'number', unit: 'A' }, { type: 'number', unit: 'mm' })
    expect((await api.put(`${path}/custom-fields/${current.id}`, { value: '500 mA' })).value).toBe('0.5')
    expect(
      (await api.refused('PUT', `${path}/custom-fields/${length.id}`, { value: '3 bar' })).message,
    ).toMatch(/bar.*mm/)
  })
})

describe('context values', () => {
  async function valve() {
    const made = await pieceWith(
      { name: 'Pressure', type: 'number', machineContextOnly: true },
      { name: 'Size' },
    )
    const install = (machine, value) =>
      api.link(machine, made.piece, { values: { [made.fields[0].id]: value } })
    return { ...made, install }
  }

  it('shows each machine its own value, and the item none', async () => {
    const { piece, fields, install } = await valve()
    for (const value of ['100', '200']) {
      const machine = await api.machine()
      await install(machine, value)
      const [link] = (await api.get(`machines/${machine.id}/structure`)).pieceLinks
      expect(link.contextCustomFields).toMatchObject([{ name: 'Pressure', value }])
      expect(link.contextCustomFieldValues).toEqual([
        { id: expect.any(String), customFieldId: fields[0].id, value },
      ])
      expect(link.piece.customFields.map(({ name }) => name)).toEqual(['Size'])
    }
    expect(await api.values(piece)).toEqual({ Size: null })
  })

  it('keeps context values apart for two links of one piece', async () => {
    const { fields, install } = await valve()
    const machine = await api.machine()
    const [first, second] = [await install(machine, '1'), await install(machine, '2')]
    await api.post('custom-fields/values/upsert', {
      customFieldId: fields[0].id,
      machinePieceLinkId: first.id,
      value: '9',
    })
    expect([await api.values(first), await api.values(second)]).toEqual([
      { Pressure: '9' },
      { Pressure: '2' },
    ])
  })

  it('refuses a value on the wrong side, or of another category', async () => {
    const {
      path,
      fields: [context, plain],
      install,
    } = await valve()
    const link = await install(await api.machine(), '1')
    const foreign = await api.field(await api.category('piece'))
    for (const [target, field] of [
      [path, context],
      [`links/${link.id}`, plain],
      [path, foreign],
    ]) {
      expect((await api.refused('PATCH', target, { values: { [field.id]: '1' } })).statusCode).toBe(400)
    }
  })
})

describe('a change of category', () => {
  it('carries same-named values over, keeps the rest as orphans, and gives them back', async () => {
    const { category, piece, fields, path } = await pieceWith(
      { name: 'Bore' },
      { name: 'Grade' },
      { name: 'Only here' },
    )
    await api.patch(path, { values: { [fields[0].id]: '20', [fields[1].id]: 'n/a', [fields[2].id]: 'x' } })
    const other = await api.category('piece')
    for (const name of ['bore', 'Grade']) await api.field(other, { name, type: 'number' })

    const moved = await api.patch(path, { categoryId: other.id })
    expect(moved.customFields.map(({ name, value, orphan }) => [name, value, orphan])).toEqual([
      ['bore', '20', false],
      ['Grade', null, false],
      ['Grade', 'n/a', true],
      ['Only here', 'x', true],
    ])
    await api.patch(path, { categoryId: category.id })
    expect(await api.values(piece)).toEqual({ Bore: '20', Grade: 'n/a', 'Only here': 'x' })
  })
})

describe('filters', () => {
  it('filters and sorts by value, counting defaults as the merge does', async () => {
    const category = await api.category('composant')
    const { id } = await api.field(category, { type: 'number', unit: 'mm', defaultValue: '22' })
    for (const [name, value] of [
      ['nine', '9'],
      ['twenty', '20'],
      ['default', ''],
      ['hundred', '100'],
    ]) {
      await api.item('composant', { name, categoryId: category.id, values: { [id]: value } })
    }
    expect(await api.names(`composants?field.${id}.min=2 cm&field.${id}.max=25`)).toEqual([
      'default',
      'twenty',
    ])
    expect(await api.names(`composants?categoryId=${category.id}&sort=-field.${id}`)).toEqual([
      'hundred',
      'default',
      'twenty',
      'nine',
    ])
  })
})
