import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, dryRun, importFile, tryImport, undo, withSuggestions, workbookOf } from '../support/sheets'
import { WEEKLY } from '../support/work'

const { api } = await openPlant()
const { api: empty } = await openPlant()
const { id: siteId } = await api.site({ name: 'Lyon', timeZone: 'Europe/Paris' })
const press = await api.post('machines', { name: 'Press', reference: 'P-1', siteId })
const marie = await api.post('users', {
  name: 'Marie Dupont',
  email: 'marie@plant.test',
  password: 'a long password',
  role: 'viewer',
})
const lines = (...rows) => rows.join('\n')
const tasksOf = async (client = api) => (await client.get('tasks?sort=number&itemsPerPage=500')).items
const stops = async () =>
  (await api.get('downtimes?sort=startedAt')).items.map(({ startedAt, endedAt, planned }) => [
    startedAt,
    endedAt,
    planned,
  ])
const tried = (content, options, read = () => tasksOf()) =>
  tryImport(api, content, { kind: [], ...options }, read)

const HISTORY = lines(
  'WO No.,Equipment,Description,Work Type,Status,Priority,Assigned To,Date Reported,Date Completed,Labor Hours,Downtime (min),Total Cost,Shift',
  'WO-2,P-1,Change oil,Preventive,Closed,Low,"Dupont, Marie",2024-07-15 08:00,2024-07-15 09:30,1.5,90,80.50,Day',
  'WO-1,Press,Ram leaks,Corrective,Completed,High,J. Smith,2024-01-20 22:00,2024-01-21 01:00,2:15,180,,Night',
  'WO-3,P-1,Guard rattles,Corrective,On hold,,,2024-09-01 10:00,,,,,',
)

describe('a history of work orders', () => {
  it('is recognised, read with no question, and undone without a trace', async () => {
    const { run, found } = await tried(HISTORY, {}, async () => ({
      tasks: await tasksOf(),
      stops: await stops(),
    }))
    expect([run.kind, run.asked, run.summary.create, run.newMachines]).toEqual(['task', [], 3, []])
    expect(found.tasks).toMatchObject([
      {
        ...{
          reference: 'WO-1',
          title: 'Ram leaks',
          machineId: press.id,
          type: 'fault',
          outcome: 'finished',
          priority: 'high',
        },
        ...{ assigneeId: null, assigneeName: 'J. Smith', minutes: 135, description: 'Shift: Night' },
        ...{ createdAt: '2024-01-20T21:00:00.000Z', completedAt: '2024-01-21T00:00:00.000Z' },
      },
      {
        reference: 'WO-2',
        type: 'planned',
        assigneeId: marie.id,
        minutes: 90,
        costs: { labour: '0', total: '80.5' },
      },
      { reference: 'WO-3', status: 'open', onHold: true, completedAt: null },
    ])
    expect(found.stops).toEqual([
      ['2024-01-20T21:00:00.000Z', '2024-01-21T00:00:00.000Z', false],
      ['2024-07-15T06:00:00.000Z', '2024-07-15T07:30:00.000Z', true],
    ])
    expect([await tasksOf(), await stops()]).toEqual([[], []])
  })

  it('updates on a second import, and an undo keeps what was edited since', async () => {
    const first = await importFile(api, HISTORY, { kind: 'task' })
    expect((await dryRun(api, HISTORY, { kind: 'task' })).summary).toMatchObject({
      create: 0,
      update: 0,
      unchanged: 3,
    })

    const second = await importFile(
      api,
      HISTORY.replace('On hold,,,2024-09-01 10:00,,', 'Done,,,2024-09-01 10:00,2024-09-02,1'),
      { kind: 'task' },
    )
    expect(second.summary).toMatchObject({ create: 0, update: 1, unchanged: 2 })
    expect((await tasksOf())[2]).toMatchObject({ outcome: 'finished', onHold: false, minutes: 60 })
    await undo(api, second)
    const [leak, , guard] = await tasksOf()
    expect(guard).toMatchObject({ status: 'open', onHold: true, minutes: 0 })

    await api.patch(`tasks/${leak.id}`, { cause: 'Worn seal' })
    expect((await undo(api, first)).kept.map(({ name }) => name)).toContain('Ram leaks')
    expect(await tasksOf()).toContainEqual(expect.objectContaining({ id: leak.id, minutes: 135 }))
    for (const { id } of await tasksOf()) await api.delete(`tasks/${id}`)
    for (const { id } of (await api.get('downtimes')).items) await api.delete(`downtimes/${id}`)
  })

  it('keeps rows that are alike as so many tasks, and their stops apart', async () => {
    const log = lines(
      'Date;Machine;Panne;Arrêt (h)',
      '13/02/2025;Press;Bourrage;0,5',
      '13/02/2025;Press;Bourrage;2',
    )
    const { found } = await tried(log, {}, async () => [
      (await dryRun(api, log, { kind: [] })).summary.unchanged,
      await stops(),
    ])
    expect(found).toEqual([
      2,
      [
        ['2025-02-12T23:00:00.000Z', '2025-02-12T23:30:00.000Z', false],
        ['2025-02-12T23:31:00.000Z', '2025-02-13T01:31:00.000Z', false],
      ],
    ])
  })

  it('joins a day and a time from two columns, over midnight too', async () => {
    const sheet = workbookOf({
      Log: [
        ['Date', 'Machine', 'Problem', 'Start time', 'End time'],
        [
          { t: 'n', v: 45_700, z: 'dd/mm/yyyy' },
          'Press',
          'Belt torn',
          { t: 'n', v: 23 / 24, z: 'hh:mm' },
          '1:15 AM',
        ],
      ],
    })
    expect((await tried(sheet, { filename: 'log.xlsx' })).found).toMatchObject([
      { createdAt: '2025-02-12T22:00:00.000Z', completedAt: '2025-02-13T00:15:00.000Z', type: 'fault' },
    ])
  })

  it('asks what a bare duration and a code stand for', async () => {
    const { run, found } = await tried(
      lines(
        'Order,Order type,Description,Equipment,Created on,Duration',
        '4000123,PM02,Grease,P-1,2020-03-04,45',
      ),
    )
    expect(run.asked).toEqual(['duration', 'durationUnit.5', 'taskType.PM02'])
    expect(found).toMatchObject([{ reference: '4000123', type: 'planned', minutes: 45, outcome: 'finished' }])
  })

  it('keeps a long title and a cell that it cannot read in the description', async () => {
    const story = `Stopped twice. ${'Then it ran. '.repeat(20).trim()}`
    const { run, found } = await tried(
      lines('Problem,Machine,Cost,Completed', `${story},Press,-40,2020-01-15`, 'Leak,Press,5,2020-01-16'),
    )
    expect(run.notes).toMatchObject([{ row: 2, column: 'Cost' }])
    expect(found[0]).toMatchObject({ title: 'Stopped twice.', description: `${story}\n\nCost: -40` })
  })
})

describe('a machine that the plant does not have', () => {
  const file = lines('Task,Machine,Completed', 'Clean,Lathe,2020-01-15', 'Oil,Press,2020-01-16')

  it.each([
    [
      'create',
      [
        ['Clean', 'Lathe', null],
        ['Oil', 'Press', null],
      ],
    ],
    [
      'none',
      [
        ['Clean', null, 'Machine: Lathe'],
        ['Oil', 'Press', null],
      ],
    ],
    ['skip', [['Oil', 'Press', null]]],
  ])('is asked about: %s', async (unknownMachines, expected) => {
    const run = await dryRun(api, file, { kind: 'task' })
    expect([run.questions, run.newMachines]).toMatchObject([
      [{ id: 'unknownMachines', suggested: 'create' }],
      ['Lathe'],
    ])
    await commit(api, await api.patch(`imports/${run.id}`, { answers: { unknownMachines } }))
    expect((await tasksOf()).map((task) => [task.title, task.machineName, task.description])).toEqual(
      expected,
    )
    await undo(api, run)
    expect((await api.get('machines')).totalItems).toBe(1)
  })

  it('may be a component that is installed once', async () => {
    const tree = await importFile(api, lines('Name,Reference,Parent', 'Press,P-1,', 'Pump,HP-7,P-1'), {
      kind: 'machine',
      siteId,
    })
    const { found } = await tried(lines('Problem,Asset ID,Completed', 'Noise,HP-7,2020-01-15'))
    expect(found).toMatchObject([{ machineId: press.id, linkName: 'Pump' }])
    await undo(api, tree)
  })
})

it('never reaches the machines or the tasks of a site that its user cannot see', async () => {
  const { id: otherId } = await api.site({ name: 'Turin' })
  const hidden = await api.post('tasks', { title: 'Oil', machineId: press.id })
  const manager = await api.newUser('manager', { siteIds: [otherId] })
  const run = await withSuggestions(
    manager,
    await dryRun(manager, lines('Title,Machine,Status,Millwright id', `Mine,Press,Done,${hidden.id}`), {
      kind: 'task',
    }),
  )
  await commit(manager, run)
  expect(await tasksOf(manager)).toMatchObject([{ title: 'Mine', siteName: 'Turin' }])
  expect(await api.get(`tasks/${hidden.id}`)).toMatchObject({ title: 'Oil', status: 'open' })
  await undo(manager, run)
  await api.delete(`tasks/${hidden.id}`)
})

it('leaves a task on its machine, and stops no other for it', async () => {
  const task = await api.post('tasks', { title: 'Leak', machineId: press.id })
  const file = lines(
    'Title,Machine,Created,Downtime (h),Millwright id',
    `Leaks,Lathe,2020-01-15,2,${task.id}`,
  )
  const { found } = await tried(file, { kind: 'task', siteId }, async () => [await tasksOf(), await stops()])
  expect(found).toMatchObject([[{ title: 'Leaks', machineId: press.id }], []])
  await api.delete(`tasks/${task.id}`)
})

it('does not close a task that comes back', async () => {
  const task = await api.post('tasks', {
    title: 'Round',
    machineId: press.id,
    dueDate: '2026-01-05',
    recurrence: WEEKLY,
  })
  const run = await dryRun(api, lines('Title,Status,Millwright id', `Round,Done,${task.id}`), {
    kind: 'task',
  })
  expect([run.summary.unchanged, run.notes]).toMatchObject([
    1,
    [{ message: expect.stringContaining('keeps its status') }],
  ])
  await api.delete(`tasks/${task.id}`)
})

it.each([
  ['en', 'csv'],
  ['fr', 'xlsx'],
  ['de', 'xlsx'],
  ['es', 'csv'],
])('imports its own export, in %s as %s', async (language, format) => {
  const run = await importFile(api, HISTORY, { kind: 'task' })
  const steps = ['1. Lock out', { text: 'Pressure', type: 'number', min: '5', max: '7.5', unit: 'bar' }]
  const own = await api.post('tasks', {
    title: '=Check',
    description: 'Two\nlines',
    machineId: press.id,
    dueDate: '2027-03-04',
    estimateMinutes: 20,
    steps,
  })
  const file = await api.with({ 'accept-language': language }).bytes(`tasks/export?format=${format}`)
  const options = { kind: [], filename: `tasks.${format}` }
  expect(await dryRun(api, file, options)).toMatchObject({
    kind: 'task',
    questions: [],
    summary: { unchanged: 4, update: 0, create: 0 },
  })

  const plain = (tasks) =>
    tasks.map((task) => [
      ...[
        'id',
        'reference',
        'title',
        'description',
        'machineName',
        'siteName',
        'type',
        'status',
        'onHold',
        'priority',
        'assigneeName',
      ].map((key) => task[key]),
      ...[
        task.dueDate,
        task.minutes,
        task.estimateMinutes,
        task.costs.total,
        task.steps.map(({ text, type, min, max, unit }) => [text, type, min, max, unit]),
      ],
    ])
  const { found } = await tryImport(empty, file, options, async () => [
    await tasksOf(empty),
    (await empty.get('downtimes')).totalItems,
  ])
  expect([plain(found[0]), found[1]]).toEqual([plain(await tasksOf()), 2])
  await undo(api, run)
  await api.delete(`tasks/${own.id}`)
})

describe('a log as people keep it', () => {
  const asTasks = { kind: 'task' }

  it('reads dates as JavaScript prints them', async () => {
    const log = lines(
      'Equipment,Description,Date Completed',
      'P-1,Change oil,Fri Dec 06 2024 08:30:00 GMT-0400 (Bolivia Time)',
    )
    expect((await tried(log, asTasks)).found).toMatchObject([
      { title: 'Change oil', completedAt: '2024-12-06T12:30:00.000Z' },
    ])
  })

  it('ends a task with its stop where its own end has no hour, also past midnight', async () => {
    const clock = (hours) => ({ t: 'n', v: hours / 24, z: 'h:mm AM/PM' })
    const rows = [
      ['Equipment', 'Description', 'Start Date', 'End Date', 'Downtime start time', 'Downtime end time'],
      ['P-1', 'Ram leaks', '2024-01-20', '2024-01-20', clock(6), clock(14)],
      ['P-1', 'Guard rattles', '2024-01-21', '2024-01-21', clock(22), clock(24.5)],
      ['P-1', 'Belt slips', '2024-01-23', '2024-01-23', clock(8), clock(9)],
      ['P-1', 'Hose bursts', '2024-01-24', '2024-01-24', clock(15), clock(16.25)],
    ]
    const { found, run } = await tried(workbookOf({ Log: rows }), { ...asTasks, filename: 'log.xlsx' })
    expect([run.notes, found.map(({ completedAt }) => completedAt)]).toEqual([
      [],
      [
        '2024-01-20T13:00:00.000Z',
        '2024-01-21T23:30:00.000Z',
        '2024-01-23T08:00:00.000Z',
        '2024-01-24T15:15:00.000Z',
      ],
    ])
  })

  it('does not take a box of totals beside the list for its costs', async () => {
    const jobs = Array.from(
      { length: 60 },
      (_, nth) => `P-1,Mend guard ${nth},2024-03-20,,${['Machines,21', 'Downtime,2295.95'][nth] ?? ','}`,
    )
    const { mapping } = await dryRun(
      api,
      lines('Equipment,Description,Date Completed,,KPI,Value', ...jobs),
      asTasks,
    )
    expect(mapping.slice(-2)).toMatchObject([
      { target: 'ignore' },
      { target: 'ignore', reason: expect.stringContaining('beside the list') },
    ])
  })
})
