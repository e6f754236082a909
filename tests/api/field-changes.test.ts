import { retry } from 'es-toolkit'
import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { server, api } = await openPlant()

/** A field, and one piece for each of the values. */
async function fieldHolding(definition, values) {
  const category = await api.category('piece')
  const field = await api.field(category, definition)
  const pieces = []
  for (const value of values)
    pieces.push(await api.item('piece', { categoryId: category.id, values: { [field.id]: value } }))
  const entries = () => Promise.all(pieces.map(({ id }) => api.get(`pieces/${id}/custom-fields/${field.id}`)))
  const shown = async () => (await entries()).map(({ value }) => value)
  return { category, field, pieces, entries, shown, path: `custom-fields/${field.id}` }
}

describe('options', () => {
  const select = { type: 'select', options: ['Steel', 'Inox', 'Brass'] }

  it('lets values, the default and filters follow a rename', async () => {
    const { field, pieces, shown, path } = await fieldHolding({ ...select, defaultValue: 'Inox' }, [
      'Steel',
      'Inox',
    ])
    const saved = await api.patch(path, { name: 'Alloy', renameOptions: { Inox: 'Stainless' } })
    expect(saved).toMatchObject({ options: ['Steel', 'Stainless', 'Brass'], defaultValue: 'Stainless' })
    expect(await shown()).toEqual(['Steel', 'Stainless'])
    expect(await api.names(`pieces?field.${field.id}=Stainless`)).toEqual([pieces[1].name])
  })

  it('swaps two labels, and merges two options', async () => {
    const { shown, path } = await fieldHolding(select, ['Steel', 'Inox', 'Brass'])
    await api.patch(path, { renameOptions: { Steel: 'Inox', Inox: 'Steel' } })
    expect(await shown()).toEqual(['Inox', 'Steel', 'Brass'])
    expect((await api.patch(path, { renameOptions: { Brass: 'Steel' } })).options).toEqual(['Inox', 'Steel'])
    expect(await shown()).toEqual(['Inox', 'Steel', 'Steel'])
  })

  it('refuses to remove an option in use, with the count, until a replacement is named', async () => {
    const { shown, path } = await fieldHolding(select, ['Inox', 'Inox', 'Steel'])
    expect(await api.refused('PATCH', path, { options: ['Steel'] })).toMatchObject({
      statusCode: 409,
      message: expect.stringContaining('2 stored values'),
    })
    await api.patch(path, { options: ['Steel'], renameOptions: { Inox: 'Steel' } })
    expect(await shown()).toEqual(['Steel', 'Steel', 'Steel'])
  })
})

describe('type and unit', () => {
  it('previews text to number, sets aside what fails, and gives it back', async () => {
    const { pieces, entries, shown, path } = await fieldHolding({}, ['12', '12,5', 'n/a'])
    expect(await api.post(`${path}/preview`, { type: 'number' })).toMatchObject({
      affected: 3,
      convertible: 2,
      failing: [{ itemId: pieces[2].id, value: 'n/a' }],
    })
    expect((await api.refused('PATCH', path, { type: 'number' })).statusCode).toBe(409)
    expect(await shown()).toEqual(['12', '12,5', 'n/a'])

    await api.patch(path, { type: 'number', setAside: true })
    expect(await entries()).toMatchObject([
      { value: '12' },
      { value: '12.5' },
      { value: null, setAside: 'n/a' },
    ])
    expect((await api.get(`${path}/set-aside`)).items).toMatchObject([{ itemId: pieces[2].id, value: 'n/a' }])

    await api.patch(path, { type: 'text' })
    expect(await shown()).toEqual(['12', '12.5', 'n/a'])
  })

  it('converts values, bounds and the default to a new unit', async () => {
    const { shown, path } = await fieldHolding(
      { type: 'number', unit: 'mm', max: '2000', defaultValue: '10' },
      ['1500', '0.1'],
    )
    expect(await api.patch(path, { unit: 'm' })).toMatchObject({ max: '2', defaultValue: '0.01' })
    expect(await shown()).toEqual(['1.5', '0.0001'])
  })

  it('refuses a unit of another dimension, unless the old one was a mistake', async () => {
    const { shown, path } = await fieldHolding({ type: 'number', unit: 'mm' }, ['3'])
    expect((await api.refused('PATCH', path, { unit: 'bar' })).statusCode).toBe(409)
    await api.patch(path, { unit: 'bar', relabelUnit: true })
    expect(await shown()).toEqual(['3'])
  })

  it('makes options of the stored texts', async () => {
    const { shown, path } = await fieldHolding({}, ['Red', 'red', 'Red', 'Blue'])
    expect((await api.patch(path, { type: 'select' })).options).toEqual(['Blue', 'Red'])
    expect(await shown()).toEqual(['Red', 'Red', 'Red', 'Blue'])
  })
})

describe('scope', () => {
  it('lists old items as incomplete once a field is required, and still saves them', async () => {
    const { category, field, pieces, path } = await fieldHolding({}, ['', 'x'])
    const other = await api.field(category)
    const machine = await api.machine()
    await api.link(machine, pieces[0])
    expect((await api.post(`${path}/preview`, { required: true })).incomplete).toBe(1)
    await api.patch(path, { required: true })
    await api.patch(`pieces/${pieces[0].id}`, { values: { [other.id]: 'saved' } })

    for (const query of [`categoryId=${category.id}`, `machineId=${machine.id}`]) {
      expect((await api.get(`incomplete?${query}`)).items).toMatchObject([
        { itemId: pieces[0].id, missing: [field.name] },
      ])
    }
  })

  it('keeps values as orphans when a field is narrowed or archived', async () => {
    const { category, entries, path } = await fieldHolding({}, ['kept'])
    const elsewhere = { categoryIds: [(await api.category('piece')).id] }
    for (const [away, back] of [
      [elsewhere, { categoryIds: [category.id] }],
      [{ archived: true }, { archived: false }],
    ]) {
      expect((await api.post(`${path}/preview`, away)).orphaned).toBe(1)
      await api.patch(path, away)
      expect(await entries()).toMatchObject([{ value: 'kept', orphan: true }])
      await api.patch(path, back)
      expect(await entries()).toMatchObject([{ value: 'kept', orphan: false }])
    }
  })

  it('restores a deleted field with its values', async () => {
    const { field, pieces, shown, path } = await fieldHolding({}, ['kept'])
    await api.delete(path)
    expect(await api.values(pieces[0])).toEqual({})
    await api.post(`trash/${field.id}/restore`)
    expect(await shown()).toEqual(['kept'])
  })

  it('copies a value to the links, and lists conflicts on the way back', async () => {
    const {
      field,
      pieces: [piece],
      path,
    } = await fieldHolding({ name: 'Set' }, ['5'])
    const machine = await api.machine()
    const links = [await api.link(machine, piece), await api.link(machine, piece)]
    const onLinks = async () =>
      (await Promise.all(links.map((link) => api.values(link)))).map(({ Set }) => Set)

    await api.patch(path, { machineContextOnly: true })
    expect([await onLinks(), await api.values(piece)]).toEqual([['5', '5'], {}])
    await api.patch(path, { machineContextOnly: false })
    expect(await api.values(piece)).toEqual({ Set: '5' })

    await api.patch(path, { machineContextOnly: true })
    await api.patch(`links/${links[1].id}`, { values: { [field.id]: '6' } })
    const { failing } = await api.post(`${path}/preview`, { machineContextOnly: false })
    expect(failing.map(({ value }) => value).sort()).toEqual(['5', '6'])
    expect((await api.refused('PATCH', path, { machineContextOnly: false })).statusCode).toBe(409)
    await api.patch(path, { machineContextOnly: false, setAside: true })
    await api.patch(path, { machineContextOnly: true })
    expect(await onLinks()).toEqual(['5', '6'])
  })
})

describe('a whole category', () => {
  it('saves a batch of fields, or none of it', async () => {
    const { category, field, shown } = await fieldHolding({ name: 'Length', type: 'number', unit: 'mm' }, [
      '1500',
    ])
    const added = { name: 'Added', kind: 'piece', type: 'select', categoryIds: [category.id] }
    const batch = { update: [{ id: field.id, unit: 'm' }], create: [added] }
    expect((await api.refused('POST', 'custom-fields/batch', batch)).errors[0].path).toBe('create.0.options')
    expect(await api.post('custom-fields/batch/preview', batch)).toMatchObject([
      { affected: 1, conversions: [{ from: '1500 mm', to: '1.5 m' }] },
    ])
    const [inFrench] = await api.with({ 'accept-language': 'fr' }).post('custom-fields/batch/preview', batch)
    expect(inFrench.conversions[0].to).toBe('1,5 m')
    expect(await shown()).toEqual(['1500'])

    await api.post('custom-fields/batch', { ...batch, create: [{ ...added, options: ['A'] }] })
    expect([await shown(), await api.names(`custom-fields?categoryId=${category.id}`)]).toEqual([
      ['1.5'],
      ['Length', 'Added'],
    ])
  })

  it('duplicates fields and skeleton, and keeps the two apart', async () => {
    const original = await api.category('composant', { skeleton: [{ label: 'Seal', kind: 'piece' }] })
    for (const name of ['A', 'B', 'C']) await api.field(original, { name, type: 'select', options: ['x'] })
    const copy = await api.post(`categories/${original.id}/duplicate`, { name: 'Copy' })
    const fields = (await api.get(`custom-fields?categoryId=${copy.id}`)).items
    expect([fields.map(({ name }) => name), copy.skeleton[0].label]).toEqual([['A', 'B', 'C'], 'Seal'])

    await api.patch(`custom-fields/${fields[0].id}`, { name: 'Z', renameOptions: { x: 'y' } })
    await api.patch(`categories/${copy.id}`, { skeleton: [] })
    expect((await api.get(`custom-fields?categoryId=${original.id}`)).items[0]).toMatchObject({
      name: 'A',
      options: ['x'],
    })
    expect((await api.get(`categories/${original.id}`)).skeleton).toHaveLength(1)
  })
})

describe('at scale', () => {
  it('adds a field without writing values, and converts 100,000 while another user saves one', async () => {
    const {
      category,
      field,
      pieces: [piece],
      shown,
      path,
    } = await fieldHolding({ type: 'number', unit: 'mm' }, ['1'])
    await server.query(`
      set session_replication_role = replica;
      with made as (
        insert into items (kind, name, category_id) select 'piece', n::text, '${category.id}' from generate_series(1, 100000) n
        returning id, name
      )
      insert into field_values (field_id, item_id, number_value) select '${field.id}', id, name::numeric from made`)
    const countValues = async () => (await server.query('select count(*) from field_values'))[0].count
    const before = await countValues()
    await api.field(category, { defaultValue: 'x' })
    expect(await countValues()).toBe(before)

    await Promise.all([
      api.patch(path, { unit: 'm' }),
      // On a slow machine the conversion outlasts the wait for a lock, and the user is told to try again.
      retry(() => api.patch(`pieces/${piece.id}`, { values: { [field.id]: '2500 mm' } }), {
        shouldRetry: ({ message }) => message.includes('"busy"'),
      }),
    ])
    expect(await shown()).toEqual(['2.5'])
    const [{ count }] = await server.query(
      `select count(*)::int from field_values join items on items.id = item_id
       where field_id = $1 and name = trim_scale(number_value * 1000)::text`,
      [field.id],
    )
    expect(count).toBe(100_000)
  })
})
