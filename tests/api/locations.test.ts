import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const lastChange = async () => (await api.get('history')).items[0]

/** A site with a hall that holds a line that holds a cell. */
async function nested() {
  const { id: siteId } = await api.site()
  const hall = await api.post('locations', { name: 'Hall', siteId })
  const line = await api.post('locations', { name: 'Line 2', siteId, parentId: hall.id })
  const cell = await api.post('locations', { name: 'Cell', siteId, parentId: line.id })
  return { siteId, hall, line, cell }
}

describe('locations', () => {
  it('lists each after the one that holds it, and counts the machines below', async () => {
    const { siteId, hall, cell } = await nested()
    await api.post('locations', { name: 'Line 10', siteId, parentId: hall.id })
    await api.post('locations', { name: 'Hall B', siteId })
    await api.machine({ siteId, locationId: cell.id })
    const { items } = await api.get(`locations?siteId=${siteId}`)
    expect(items.map(({ path, machineCount }) => `${path.join('/')} ${machineCount}`)).toEqual([
      'Hall 1',
      'Hall/Line 2 1',
      'Hall/Line 2/Cell 1',
      'Hall/Line 10 0',
      'Hall B 0',
    ])
  })

  it('filters machines by a location and those below it, and sorts them by place', async () => {
    const { siteId, hall, line, cell } = await nested()
    for (const [name, location] of [['A', cell], ['B', hall], ['C', line], ['D']])
      await api.machine({ name, siteId, locationId: location?.id })
    expect(await api.names(`machines?locationId=${line.id}`)).toEqual(['A', 'C'])
    expect(await api.names(`machines?siteId=${siteId}&sort=location`)).toEqual(['D', 'B', 'C', 'A'])
  })

  it('refuses a loop, a twin, and a parent or a machine of another site', async () => {
    const { siteId, hall, cell } = await nested()
    const other = await api.site()
    const refusals = [
      await api.refused('PATCH', `locations/${hall.id}`, { parentId: cell.id }),
      await api.refused('PATCH', `locations/${hall.id}`, { parentId: hall.id }),
      await api.refused('POST', 'locations', { name: 'HALL', siteId }),
      await api.refused('POST', 'locations', { name: 'X', siteId: other.id, parentId: hall.id }),
      await api.refused('POST', 'machines', { name: 'X', siteId: other.id, locationId: hall.id }),
      await api.refused('PATCH', `locations/${hall.id}`, { siteId: other.id }),
    ]
    expect(refusals.map(({ statusCode, errors }) => `${statusCode} ${errors[0].path}`)).toEqual([
      '409 parentId',
      '409 parentId',
      '409 name',
      '400 parentId',
      '400 locationId',
      '400 siteId',
    ])
  })

  it('refuses a revert that would make a loop, or part a machine from the site of its location', async () => {
    const { siteId, hall, line } = await nested()
    await api.patch(`locations/${line.id}`, { parentId: null })
    const move = await lastChange()
    await api.patch(`locations/${hall.id}`, { parentId: line.id })
    expect((await api.refused('POST', `history/${move.id}/revert`)).statusCode).toBe(409)

    const machine = await api.machine()
    await api.patch(`machines/${machine.id}`, { siteId })
    const arrival = await lastChange()
    await api.patch(`machines/${machine.id}`, { locationId: hall.id })
    expect((await api.refused('POST', `history/${arrival.id}/revert`)).statusCode).toBe(409)
  })

  it('takes a machine out of its location when it changes site, and a clone too', async () => {
    const { siteId, hall } = await nested()
    const { id } = await api.machine({ siteId, locationId: hall.id, criticality: 'A' })
    const elsewhere = { siteId: (await api.site()).id }
    const clone = async (details) =>
      (await api.post(`machines/${id}/clone`, { name: 'B', ...details })).machine
    expect([
      await clone(),
      await clone(elsewhere),
      await api.patch(`machines/${id}`, elsewhere),
    ]).toMatchObject([
      { locationPath: ['Hall'], criticality: 'A' },
      { locationId: null },
      { locationId: null },
    ])
  })

  it('is in use while a machine stands below it, and goes to the trash with what it holds', async () => {
    const { siteId, hall, cell } = await nested()
    const machine = await api.machine({ siteId, locationId: cell.id, retired: true })
    expect((await api.refused('DELETE', `locations/${hall.id}`)).code).toBe('in_use')

    await api.delete(`machines/${machine.id}`)
    await api.delete(`locations/${hall.id}`)
    expect(await api.names(`locations?siteId=${siteId}`)).toEqual([])
    expect((await api.refused('POST', `trash/${machine.id}/restore`)).message).toContain('Hall')
    for (const { id } of [hall, machine]) await api.post(`trash/${id}/restore`)
    expect((await api.get(`machines/${machine.id}`)).locationPath).toEqual(['Hall', 'Line 2', 'Cell'])
  })

  it('goes with its site, to the trash and for good', async () => {
    const { siteId, line, cell } = await nested()
    await api.delete(`locations/${cell.id}`)
    await api.delete(`sites/${siteId}`)
    expect((await api.refused('GET', `locations/${line.id}`)).statusCode).toBe(404)
    await api.delete(`trash/${siteId}`)
    expect((await api.refused('POST', `trash/${cell.id}/restore`)).statusCode).toBe(404)
  })

  it('is found by a search, and in the history', async () => {
    const { siteId, hall } = await nested()
    const { id } = await api.post('locations', { name: 'Chaufferie', siteId, parentId: hall.id })
    expect((await api.get('search?q=chaufferie')).items).toMatchObject([{ type: 'location', id }])
    expect((await api.get('history?q=chaufferie')).items).toMatchObject([{ action: 'location.create' }])
  })
})

describe('machines', () => {
  it('leaves the default lists once retired, and keeps everything', async () => {
    const machine = await api.machine({ name: 'Old shaper' })
    await api.link(machine, await api.item('piece'))
    expect([machine, await api.patch(`machines/${machine.id}`, { retired: true })]).toMatchObject([
      { state: 'running', retired: false },
      { state: 'retired', retired: true },
    ])
    const listed = (query) => api.names(`machines?q=shaper&${query}`)
    expect(await Promise.all(['', 'retired=true', 'retired=any'].map(listed))).toEqual([
      [],
      ['Old shaper'],
      ['Old shaper'],
    ])
    expect((await api.get('search?q=shaper')).items).toMatchObject([{ id: machine.id }])
    expect(await api.get(`machines/${machine.id}/outline`)).toHaveLength(1)

    await api.post(`history/${(await lastChange()).id}/revert`)
    expect(await listed('')).toEqual(['Old shaper'])
  })

  it('are placed and rated together, and filtered by criticality', async () => {
    const { siteId, hall } = await nested()
    const [one, two] = [
      await api.machine({ name: 'One', siteId }),
      await api.machine({ name: 'Two', siteId }),
    ]
    await api.post('machines/bulk', { ids: [one.id, two.id], locationId: hall.id, criticality: 'B' })
    await api.patch(`machines/${two.id}`, { criticality: 'A' })
    expect(await api.names(`machines?locationId=${hall.id}&criticality=B`)).toEqual(['One'])
    const stranger = await api.machine()
    expect(
      (await api.refused('POST', 'machines/bulk', { ids: [one.id, stranger.id], locationId: hall.id }))
        .errors,
    ).toMatchObject([{ path: 'locationId' }])
  })
})
