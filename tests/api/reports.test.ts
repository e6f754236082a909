import * as fc from 'fast-check'
import { sum } from 'es-toolkit'
import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'
import { inDays, WEEKLY } from '../support/work'

const { api, server } = await openPlant()
const paris = await api.site({ name: 'Paris', timeZone: 'Europe/Paris' })
const lima = await api.site({ name: 'Lima', timeZone: 'America/Lima' })
const hall = await api.post('locations', { name: 'Hall', siteId: paris.id })
const line = await api.post('locations', { name: 'Line', siteId: paris.id, parentId: hall.id })
const presses = await api.category('machine')
const press = await api.post('machines', {
  name: 'Press',
  siteId: paris.id,
  locationId: line.id,
  categoryId: presses.id,
  criticality: 'A',
})
const saw = await api.post('machines', { name: 'Saw', siteId: paris.id })
const pump = await api.post('machines', { name: 'Pump', siteId: lima.id, criticality: 'A' })
const inLima = await api.newUser('manager', { siteIds: [lima.id] })
const stop = ({ id }, startedAt, endedAt, planned) =>
  api.post('downtimes', { machineId: id, startedAt, endedAt, planned })
const rows = async (path, client = api) => (await client.get(`reports/${path}`)).items

describe('March 2024', async () => {
  const MARCH = 'from=2024-03-01&to=2024-03-31'
  await stop(press, '2024-02-29T20:00:00+01:00', '2024-03-01T02:00:00+01:00')
  await stop(press, '2024-03-10T08:00:00+01:00', '2024-03-10T11:00:00+01:00')
  await stop(press, '2024-03-10T11:00:00+01:00', '2024-03-10T12:00:00+01:00')
  await stop(press, '2024-03-10T10:00:00+01:00', '2024-03-10T15:00:00+01:00', true)
  await stop(pump, '2024-03-31T23:00:00-05:00', '2024-04-01T03:00:00-05:00')
  await api.delete(`downtimes/${(await stop(saw, '2024-03-05T00:00:00Z', '2024-03-06T00:00:00Z')).id}`)
  const orders = [
    'Title,Machine,Site,Type,Status,Due date,Completed,Cost',
    'Just in time,Press,Paris,Preventive,Done,2024-03-05,2024-03-05 23:30,10',
    'Just late,Press,Paris,Preventive,Done,2024-03-06,2024-03-07 00:30,20.5',
    'Skipped,Saw,Paris,Preventive,Skipped,2024-03-07,2024-03-07 10:00,',
    'Cancelled,Saw,Paris,Preventive,Cancelled,2024-03-08,2024-03-08 10:00,',
    'Forgotten,Saw,Paris,Preventive,Open,2024-03-09,,',
    'Leak,Pump,Lima,Corrective,Done,,2024-03-31 23:30,100',
    'Roof,,Paris,Other,Done,,2024-03-15 10:00,1000',
    'In April,Press,Paris,Corrective,Done,,2024-04-01 00:30,7',
  ]
  await importFile(api, orders.join('\n'), { kind: 'task' })

  it('gives each machine its figures, in the days of its site', async () => {
    // Summer time takes an hour from March in Paris.
    expect(await rows(`reliability?${MARCH}`)).toMatchObject([
      {
        machineId: press.id,
        failures: 2,
        downtimeHours: 6,
        plannedStopHours: 3,
        periodHours: 743,
        mtbfHours: 367,
        mttrHours: 3,
        availability: expect.closeTo(734 / 740, 5),
        cost: '30.5',
      },
      { machineId: pump.id, failures: 1, downtimeHours: 1, periodHours: 744, faults: 1, cost: '100' },
      { machineId: saw.id, failures: 0, mtbfHours: null, mttrHours: null, availability: 1, cost: '0' },
    ])
  })

  it('adds them up, with the work that is on no machine', async () => {
    expect(await api.get(`reports/summary?${MARCH}`)).toMatchObject({
      ...{ machineCount: 3, failures: 3, downtimeHours: 7, mtbfHours: 740, due: 4, onTime: 1 },
      ...{ costs: { total: '1130.5' }, finished: { planned: 2, fault: 1, other: 1 } },
      backlog: [{ count: 1, overdue: 1 }, { count: 0 }, { count: 0 }, { count: 0 }],
      worst: {
        downtimeHours: [{ machineName: 'Press' }, { machineName: 'Pump' }],
        cost: [{ cost: '100' }, { cost: '30.5' }],
      },
    })
  })

  it('splits a period into months', async () => {
    const { months } = await api.get('reports/summary?from=2024-02-15&to=2024-04-02')
    expect(
      months.map(({ from, to, failures, downtimeHours, costs }) => [
        from,
        to,
        failures,
        downtimeHours,
        costs.total,
      ]),
    ).toEqual([
      ['2024-02-15', '2024-02-29', 1, 4, '0'],
      ['2024-03-01', '2024-03-31', 2, 7, '1130.5'],
      ['2024-04-01', '2024-04-02', 0, 3, '7'],
    ])
  })

  it('keeps to a site, a location, a category, and what its user may see', async () => {
    const totals = async (query, client = api) => {
      const { failures, costs } = await client.get(`reports/summary?${MARCH}&${query}`)
      return [failures, costs.total]
    }
    expect(await totals(`siteId=${paris.id}`)).toEqual([2, '1030.5'])
    expect(await totals(`locationId=${hall.id}`)).toEqual([2, '30.5'])
    expect(await totals(`categoryId=${presses.id}`)).toEqual([2, '30.5'])
    expect(await totals('', inLima)).toEqual([1, '100'])
    expect(await totals(`siteId=${paris.id}`, inLima)).toEqual([0, '0'])
    expect(await rows(`records?${MARCH}&figure=cost`, inLima)).toMatchObject([
      { title: 'Leak', date: '2024-03-31' },
    ])
  })

  it('lists the records behind each figure, and exports them', async () => {
    expect((await rows(`records?${MARCH}&figure=failures`)).map(({ hours }) => hours)).toEqual([1, 1, 3, 2])
    expect((await rows(`records?${MARCH}&figure=due`)).map(({ verdict }) => verdict)).toEqual([
      'overdue',
      'skipped',
      'late',
      'onTime',
    ])
    expect((await rows(`records?${MARCH}&figure=cost&sort=-cost`)).map(({ cost }) => cost)).toEqual([
      '1000',
      '100',
      '20.5',
      '10',
    ])
    expect(String(await api.bytes(`reports/export?${MARCH}&table=machines&dialect=comma`))).toContain(
      'Press,Paris,2,6,3,743,367,3,99.1892,0,30.5',
    )
  })

  it('gives totals that are the sums of their months, machines and records, for any period', async () => {
    const day = fc
      .integer({ min: 0, max: 50 })
      .map((days) => new Date(Date.UTC(2024, 1, 20 + days)).toISOString().slice(0, 10))
    await fc.assert(
      fc.asyncProperty(fc.tuple(day, day), async (days) => {
        const period = `from=${days.sort()[0]}&to=${days[1]}`
        const { months, failures, downtimeHours, costs, due } = await api.get(`reports/summary?${period}`)
        const machines = await rows(`reliability?${period}`)
        for (const parts of [months, machines])
          expect([sum(parts.map((one) => one.failures)), sum(parts.map((one) => one.downtimeHours))]).toEqual(
            [failures, downtimeHours],
          )
        expect(sum((await rows(`records?${period}&figure=cost`)).map(({ cost }) => Number(cost)))).toBe(
          Number(costs.total),
        )
        expect(await rows(`records?${period}&figure=due`)).toHaveLength(due)
      }),
      { seed: 20, numRuns: 15 },
    )
  })
})

it('refuses a period that ends before it begins', async () => {
  expect(
    (await api.refused('GET', 'reports/reliability?from=2024-02-01&to=2024-01-01')).errors,
  ).toMatchObject([{ path: 'to' }])
})

it('keeps the rate and the price of the day, and counts an open stop until now', async () => {
  const part = await api.post('pieces', { name: 'Seal', price: '4' })
  await api.patch('plant', { hourlyRate: '60' })
  const task = await api.post('tasks', { title: 'Mend', machineId: saw.id })
  await api.post(`tasks/${task.id}/finish`, {
    time: [{ minutes: 90 }],
    parts: [{ itemId: part.id, quantity: 2, stock: 'none' }],
    otherCost: '5',
  })
  await api.patch('plant', { hourlyRate: '999' })
  await api.patch(`pieces/${part.id}`, { price: '999' })
  await stop(saw, new Date(Date.now() - 2 * 3_600_000).toISOString())
  const summary = await api.get(`reports/summary?from=${inDays(-2)}&to=${inDays(2)}`)
  expect(summary.costs).toEqual({ labour: '90', parts: '8', other: '5', total: '103' })
  expect(Math.floor(summary.downtimeHours)).toBe(2)
})

it('measures the life of a part across its places, and names the one that wears it out', async () => {
  const belt = await api.post('pieces', { name: 'Belt' })
  const meter = await api.post('meters', { machineId: press.id, name: 'Hours', unit: 'h' })
  const at = (days) => `${inDays(days - 400)}T12:00:00Z`
  for (const days of [0, 20, 50, 60])
    await api.post(`meters/${meter.id}/readings`, { value: days * 10, at: at(days) })
  for (const [machine, replacedOn] of [
    [press, [20, 50, 60]],
    [saw, [200]],
    [pump, [100, 400]],
  ]) {
    const link = await api.link(machine, belt)
    const replaced = replacedOn.map((days) => `('${link.id}', '${belt.id}', 'Belt', '[]', '${at(days)}')`)
    await server.query(`set session_replication_role = replica;
      update links set created_at = '${at(0)}' where id = '${link.id}';
      insert into replacements (link_id, previous_item_id, previous_name, previous_values, replaced_at) values ${replaced}`)
  }
  expect(await rows('part-lives')).toMatchObject([
    {
      name: 'Belt',
      lives: 6,
      meanDays: 110,
      shortestDays: 10,
      longestDays: 300,
      meanUse: 200,
      useUnit: 'h',
      fitted: 3,
    },
  ])
  expect(await rows('early-wear')).toMatchObject([
    { machineName: 'Press', lives: 2, meanDays: 20, usualDays: 200 },
  ])
  expect(await rows('part-lives', inLima)).toMatchObject([
    { lives: 2, meanDays: 200, meanUse: null, fitted: 1 },
  ])
  expect((await rows(`lives?machineId=${press.id}`)).map(({ use }) => use)).toEqual([100, 300, 200])

  await api.post('stock/movements', { type: 'receive', itemId: belt.id, siteId: paris.id, quantity: 5 })
  expect(await rows('no-spare')).toMatchObject([
    { name: 'Belt', siteName: 'Lima', machineNames: ['Pump'], elsewhere: '5' },
  ])
  expect(await rows('no-spare', inLima)).toMatchObject([{ elsewhere: '0' }])
})

it('sets the parts of the next 90 days against the stock', async () => {
  const filter = await api.post('pieces', { name: 'Filter' })
  await api.post('stock/movements', { type: 'receive', itemId: filter.id, siteId: paris.id, quantity: 5 })
  const plan = {
    title: 'Filter',
    recurrence: { ...WEEKLY, every: 4 },
    firstDueDate: inDays(-2),
    parts: [{ itemId: filter.id, quantity: 2 }],
  }
  await api.post('plans', { ...plan, machineIds: [press.id] })
  await api.post('plans', { ...plan, machineIds: [saw.id], paused: true })
  expect(await rows('parts-ahead')).toMatchObject([
    { name: 'Filter', needed: '8', inStock: '5', short: '3', shortFrom: inDays(54) },
  ])
  expect(await rows('parts-ahead', inLima)).toEqual([])
  for (const [table, cell] of Object.entries({
    partsAhead: 'Filter;;Paris;8;5;3',
    noSpare: 'Belt;;Lima;1;5',
    earlyWear: 'Belt;;Press;2;20;200',
    partLives: 'Belt;;6;110',
    lives: 'Belt;;Saw',
    summary: 'MTBF (h)',
    months: 'Labour',
  }))
    expect(String(await api.bytes(`reports/export?table=${table}`))).toContain(cell)
})
