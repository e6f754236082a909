import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const YEARLY = { every: 1, unit: 'year' }

describe('the status of a listed machine', () => {
  const statusOf = async ({ name }) => (await api.get(`machines?withStatus=true&q=${name}`)).items[0].status

  it('is empty for a machine with no work, and is given only on request', async () => {
    const machine = await api.machine({ name: 'Idle' })
    expect(await statusOf(machine)).toEqual({ cover: null, downSince: null, openFaults: 0, nextJob: null })
    expect((await api.get('machines?q=Idle')).items[0]).not.toHaveProperty('status')
  })

  it('counts the open faults, and says since when the machine is down', async () => {
    const machine = await api.machine({ name: 'Broken' })
    const fault = (more) => api.post('tasks', { title: 'Jam', type: 'fault', machineId: machine.id, ...more })
    await fault({ stopped: true })
    await fault({ status: 'done' })
    await api.delete(`tasks/${(await fault()).id}`)
    await api.post('downtimes', { machineId: machine.id, startedAt: '2024-05-01T08:00:00Z' })
    expect(await statusOf(machine)).toMatchObject({ openFaults: 1, downSince: '2024-05-01T08:00:00.000Z' })
    expect(await api.names('machines?down=true')).toEqual(['Broken'])
    expect(await api.names('machines?down=false')).not.toContain('Broken')
  })

  it('has as next job the earliest open task or date of a plan that is not paused', async () => {
    const machine = await api.machine({ name: 'Planned' })
    const plan = (title, firstDueDate, more) =>
      api.post('plans', { title, firstDueDate, machineIds: [machine.id], recurrence: YEARLY, ...more })
    const task = (dueDate) => api.post('tasks', { title: 'Paint', machineId: machine.id, dueDate })
    await plan('Paused', '2090-01-01', { paused: true })
    const oil = await plan('Oil', '2091-01-01')
    await task('2092-01-01')
    expect((await statusOf(machine)).nextJob).toEqual({
      title: 'Oil',
      date: '2091-01-01',
      overdue: false,
      taskId: null,
      planId: oil.id,
    })
    const late = await task('2020-01-01')
    expect((await statusOf(machine)).nextJob).toMatchObject({ taskId: late.id, overdue: true })
  })
})

describe('the timeline of a machine', async () => {
  const [machine, other] = [await api.machine(), await api.machine({ siteId: (await api.site()).id })]
  const category = await api.category('piece')
  const pressure = await api.field(category, {
    name: 'Pressure',
    type: 'number',
    unit: 'bar',
    machineContextOnly: true,
  })
  const mode = await api.post('custom-fields', {
    name: 'Mode',
    kind: 'machine',
    type: 'select',
    options: ['Slow', 'Fast'],
    machineId: machine.id,
  })
  const valve = await api.item('piece', { name: 'Valve', categoryId: category.id })
  const link = await api.link(machine, valve, { values: { [pressure.id]: '3' } })
  const stop = await api.post('downtimes', {
    machineId: machine.id,
    startedAt: '2024-05-01T08:00:00Z',
    endedAt: '2024-05-01T09:00:00Z',
  })
  const job = await api.post('tasks', { title: 'Clean', machineId: machine.id })
  const fault = await api.post('tasks', { title: 'Leak', type: 'fault', linkId: link.id })
  await api.post(`links/${link.id}/replace`, { itemId: valve.id, note: 'Worn' })
  await api.patch(`links/${link.id}`, { values: { [pressure.id]: '3.5' } })
  await api.patch(`machines/${machine.id}`, { values: { [mode.id]: 'Fast' } })
  await api.post(`tasks/${job.id}/finish`, {})
  await api.post('tasks', { title: 'Elsewhere', machineId: other.id })
  await api.delete(`tasks/${(await api.post('tasks', { title: 'Deleted', machineId: machine.id })).id}`)
  const path = `machines/${machine.id}/timeline`

  it('has its faults, jobs, stops, replacements and changed settings, the latest first', async () => {
    expect((await api.get(path)).items).toMatchObject([
      { kind: 'job', id: job.id, outcome: 'finished', personName: 'Admin' },
      { kind: 'setting', fieldName: 'Mode', linkId: null, before: null, after: 'Fast' },
      {
        kind: 'setting',
        fieldName: 'Pressure',
        linkId: link.id,
        linkName: 'Valve',
        before: '3',
        after: '3.5',
      },
      { kind: 'replacement', linkId: link.id, previousName: 'Valve', note: 'Worn' },
      { kind: 'fault', id: fault.id, number: fault.number, outcome: null, at: fault.createdAt },
      { kind: 'stop', id: stop.id, at: stop.startedAt, endedAt: stop.endedAt, planned: false },
    ])
  })

  it('comes in pages, and by kind', async () => {
    expect(await api.get(`${path}?itemsPerPage=4&page=2`)).toMatchObject({
      totalItems: 6,
      items: [{ kind: 'fault' }, { kind: 'stop' }],
    })
    expect((await api.get(`${path}?kind=setting&kind=stop`)).totalItems).toBe(3)
  })

  it('keeps a setting in the unit that it was entered in', async () => {
    await api.patch(`custom-fields/${pressure.id}`, { unit: 'kPa' })
    expect((await api.get(`${path}?kind=setting`)).items).toMatchObject([
      { fieldName: 'Mode' },
      { after: '3.5', unit: 'bar' },
    ])
  })

  it('does not exist for a user of another site', async () => {
    const stranger = await api.newUser('manager', { siteIds: [other.siteId] })
    expect((await stranger.fetch(path)).status).toBe(404)
  })

  it('leaves out an installation that is in the trash', async () => {
    await api.delete(`links/${link.id}`)
    expect((await api.get(`${path}?kind=setting&kind=replacement`)).items).toMatchObject([
      { fieldName: 'Mode' },
    ])
  })
})
