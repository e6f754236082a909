import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const assembly = await api.item('composant', { name: 'Assembly' })

/** The tree as lines, such as "Motor/Bearing". */
async function paths(machine) {
  const lines = new Map()
  for (const { id, parentLinkId, name } of await api.get(`machines/${machine.id}/outline`)) {
    lines.set(id, parentLinkId ? `${lines.get(parentLinkId)}/${name}` : name)
  }
  return [...lines.values()]
}

const add = (machine, name, parent, details) =>
  api.link(machine, assembly, { overrides: { name }, parentLinkId: parent?.id, ...details })

describe('the tree', () => {
  it('lists links by kind, in tree order, with quantities and overrides', async () => {
    const machine = await api.machine()
    const top = await add(machine, 'Top')
    const piece = await api.link(machine, await api.item('piece'), {
      parentLinkId: top.id,
      quantity: 2.17,
      unit: 'FT',
      overrides: { price: '3,5' },
    })
    await api.post(`machines/${machine.id}/links`, {
      newItem: { kind: 'product', name: 'Grease' },
      parentLinkId: piece.id,
    })

    expect(await api.get(`machines/${machine.id}/structure`)).toMatchObject({
      machine: { id: machine.id },
      componentLinks: [
        { parentLinkId: null, quantity: '1', overrides: { name: 'Top' }, composant: { name: 'Assembly' } },
      ],
      pieceLinks: [{ parentLinkId: top.id, quantity: '2.17', unit: 'FT', overrides: { price: '3.5' } }],
      productLinks: [{ parentLinkId: piece.id, product: { name: 'Grease' } }],
      emptySlots: [],
    })
  })

  it('refuses a parent in another machine, or one that cannot hold the kind, and creates no item', async () => {
    const machine = await api.machine()
    const parents = [
      await add(await api.machine(), 'Foreign'),
      await api.link(machine, await api.item('piece')),
    ]
    for (const { id: parentLinkId } of parents) {
      const refusal = await api.refused('POST', `machines/${machine.id}/links`, {
        newItem: { kind: 'piece', name: 'Ghost' },
        parentLinkId,
      })
      expect(refusal).toMatchObject({ statusCode: 400, errors: [{ path: 'parentLinkId' }] })
    }
    expect(await api.names('pieces?q=Ghost')).toEqual([])
  })

  it('moves and reorders links', async () => {
    const machine = await api.machine()
    const [a, b, c] = [await add(machine, 'A'), await add(machine, 'B'), await add(machine, 'C')]
    await api.patch(`links/${c.id}`, { position: 0 })
    await api.patch(`links/${a.id}`, { parentLinkId: b.id })
    expect(await paths(machine)).toEqual(['C', 'B', 'B/A'])
    for (const { id } of [a, b])
      expect((await api.refused('PATCH', `links/${b.id}`, { parentLinkId: id })).statusCode).toBe(400)
  })

  it('stays a tree when two opposite moves arrive at once', async () => {
    for (let round = 0; round < 5; round++) {
      const machine = await api.machine()
      const [a, b] = [await add(machine, 'A'), await add(machine, 'B')]
      const moves = await Promise.all(
        [
          [a, b],
          [b, a],
        ].map(([link, parent]) => api.send('PATCH', `links/${link.id}`, { parentLinkId: parent.id })),
      )
      expect(moves.map(({ status }) => status).sort()).toEqual([200, 400])
      expect(await paths(machine)).toHaveLength(2)
    }
  })

  it('removes a link with its content, and restores it in place', async () => {
    const machine = await api.machine()
    const a = await add(machine, 'A')
    await add(machine, 'Inner', a)
    await add(machine, 'B')
    await api.delete(`links/${a.id}`)
    expect(await paths(machine)).toEqual(['B'])
    await api.post(`trash/${a.id}/restore`)
    expect(await paths(machine)).toEqual(['A', 'A/Inner', 'B'])
  })

  it('enforces the limits on depth and size', async () => {
    const deep = await api.machine()
    let parent
    for (let depth = 1; depth <= 20; depth++) parent = await add(deep, `L${depth}`, parent)
    expect(
      (
        await api.refused('POST', `machines/${deep.id}/links`, {
          itemId: assembly.id,
          parentLinkId: parent.id,
        })
      ).message,
    ).toContain('20 levels')

    const wide = await api.machine()
    const root = await add(wide, 'Root')
    const double = () => api.send('POST', `links/${root.id}/duplicate`, { parentLinkId: root.id })
    for (let times = 0; times < 13; times++) await double()
    expect((await double()).body.message).toContain('10,000 installations')
    expect(await paths(wide)).toHaveLength(8192)
  })
})

describe('copies', () => {
  async function spindleMachine() {
    const category = await api.category('composant')
    const speed = await api.field(category, { name: 'Speed', type: 'number', machineContextOnly: true })
    const machine = await api.machine()
    const head = await add(machine, 'Head')
    const item = await api.item('composant', { name: 'Spindle', categoryId: category.id })
    const spindle = await api.link(machine, item, {
      parentLinkId: head.id,
      quantity: '2',
      values: { [speed.id]: '3000' },
    })
    return { category, machine, head, item, spindle, speed }
  }

  it('clones the tree, own fields and values, and later edits do not cross', async () => {
    const { machine, spindle, speed } = await spindleMachine()
    const own = await api.post('custom-fields', {
      name: 'Line',
      kind: 'machine',
      type: 'select',
      options: ['A', 'B'],
      machineId: machine.id,
    })
    await api.patch(`machines/${machine.id}`, { values: { [own.id]: 'B' } })
    const site = await api.site()

    const { status, body: clone } = await api.send('POST', `machines/${machine.id}/clone`, {
      name: 'Twin',
      siteId: site.id,
    })
    expect([status, await paths(clone.machine)]).toEqual([201, ['Head', 'Head/Spindle']])
    expect(clone.machine).toMatchObject({
      name: 'Twin',
      siteId: site.id,
      customFields: [{ name: 'Line', value: 'B' }],
    })
    expect(clone.componentLinks[1]).toMatchObject({ quantity: '2', contextCustomFields: [{ value: '3000' }] })

    await api.patch(`links/${clone.componentLinks[1].id}`, { values: { [speed.id]: '1' } })
    await api.patch(`custom-fields/${clone.machine.customFields[0].id}`, { renameOptions: { B: 'C' } })
    expect([await api.values(spindle), await api.values(machine)]).toEqual([{ Speed: '3000' }, { Line: 'B' }])
  })

  it('duplicates a subtree beside itself, or into another machine', async () => {
    const { machine, head } = await spindleMachine()
    const other = await api.machine()
    await api.post(`links/${head.id}/duplicate`, {})
    await api.post(`links/${head.id}/duplicate`, { machineId: other.id })
    expect(await paths(machine)).toEqual(['Head', 'Head/Spindle', 'Head', 'Head/Spindle'])
    expect(
      (await api.get(`machines/${other.id}/structure`)).componentLinks[1].contextCustomFields[0].value,
    ).toBe('3000')
  })

  it('replaces an item, keeps the chosen values and records what was fitted', async () => {
    const { category, spindle, speed } = await spindleMachine()
    const serial = await api.field(category, { name: 'Serial', machineContextOnly: true })
    await api.patch(`links/${spindle.id}`, { values: { [serial.id]: 'S-1' } })
    const successor = await api.item('composant', { categoryId: category.id })

    await api.post(`links/${spindle.id}/replace`, {
      itemId: successor.id,
      keepValues: [speed.id],
      note: 'Worn',
    })
    expect(await api.values(spindle)).toEqual({ Speed: '3000', Serial: null })
    expect((await api.get(`links/${spindle.id}/replacements`)).items).toMatchObject([
      {
        previousName: 'Spindle',
        note: 'Worn',
        replacedAt: expect.any(String),
        previousValues: [{ value: '3000' }, { value: 'S-1' }],
      },
    ])
  })

  it('tells where an item is used', async () => {
    const { machine, item } = await spindleMachine()
    expect((await api.get(`composants/${item.id}/usages`)).items).toMatchObject([
      {
        machine: { name: machine.name },
        site: { id: machine.siteId },
        path: ['Head'],
        quantity: '2',
        contextCustomFields: [{ value: '3000' }],
      },
    ])
  })
})

it('multiplies quantities down the tree in the parts list', async () => {
  const machine = await api.machine()
  const bolt = await api.item('piece', { name: 'Bolt', price: '0.1' })
  const inner = await add(machine, 'Inner', await add(machine, 'Outer', undefined, { quantity: 2 }), {
    quantity: 3,
  })
  await api.link(machine, bolt, { parentLinkId: inner.id, quantity: 4 })
  await api.link(machine, bolt, { quantity: 5 })
  expect(await api.get(`machines/${machine.id}/parts-list`)).toMatchObject({
    lines: [
      { name: 'Assembly', quantity: '8', cost: null },
      { name: 'Bolt', quantity: '29', cost: '2.9' },
    ],
    totalCost: '2.9',
    unpricedLines: 1,
  })
})
