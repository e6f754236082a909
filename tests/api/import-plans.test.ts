import { expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, dryRun, importFile, tryImport, undo } from '../support/sheets'
import { inDays } from '../support/work'

const { api } = await openPlant()
const { id: siteId } = await api.site({ name: 'Lyon' })
const category = await api.post('categories', { kind: 'machine', name: 'Presses' })
const [press, dryer] = await Promise.all(
  ['Press', 'Dryer'].map((name) => api.post('machines', { name, siteId })),
)
const lines = (...rows) => rows.join('\n')
const plansOf = async () => (await api.get('plans?sort=title')).items
const tried = (content, options, read = plansOf) => tryImport(api, content, { kind: [], ...options }, read)

const SCHEDULE = lines(
  'Title,Asset,Recurrence,Due date,Description,Responsible',
  `Change oil,Press,Every 3 months,${inDays(0)},Both sumps,A. Nobody`,
  `Change oil,Dryer,Quarterly,${inDays(0)},Both sumps,A. Nobody`,
  `Drain trap,,Second Tuesday of the month,${inDays(40)},,`,
)

it('makes one plan of rows that differ only in their machine, with the tasks that are due', async () => {
  const { run, found } = await tried(SCHEDULE, {}, async () => [
    await plansOf(),
    (await api.get('tasks')).totalItems,
  ])
  expect([run.kind, run.asked]).toEqual(['plan', []])
  expect(found).toMatchObject([
    [
      {
        title: 'Change oil',
        machineIds: [dryer.id, press.id],
        recurrence: { every: 3, unit: 'month' },
        description: 'Both sumps\n\nResponsible: A. Nobody',
      },
      {
        title: 'Drain trap',
        machineIds: [dryer.id],
        recurrence: { unit: 'month', weekdays: [2], weekOfMonth: 2 },
      },
    ],
    2,
  ])
  expect([await plansOf(), (await api.get('tasks')).totalItems]).toEqual([[], 0])
})

it('is offered for a schedule that was sent as machines', async () => {
  const run = await dryRun(api, SCHEDULE, { kind: 'machine', siteId })
  expect(
    await api.patch(`imports/${run.id}`, { answers: { kind: run.questions[0].suggested } }),
  ).toMatchObject({ kind: 'plan', questions: [], summary: { create: 3 } })
})

it('updates on a second import, also where one title has several intervals', async () => {
  const file = lines('Task,Machine,Frequency', 'Inspect,Press,Weekly', 'Inspect,Press,Yearly')
  const first = await importFile(api, file, { kind: 'plan' })
  expect(first.notices).toEqual([expect.stringContaining('2 plans have no date')])
  const second = await importFile(
    api,
    lines('Task,Machine,Frequency', 'Inspect,Press,2 years', 'Inspect,Press,Weekly'),
    { kind: 'plan' },
  )
  expect(second.summary).toMatchObject({ create: 0, update: 1, unchanged: 1 })
  expect((await plansOf()).map(({ recurrence }) => `${recurrence.every} ${recurrence.unit}`).sort()).toEqual([
    '1 week',
    '2 year',
  ])
  await undo(api, second)
  await undo(api, first)
  expect(await plansOf()).toEqual([])
})

it('reads crosses under intervals, for the machine that is chosen', async () => {
  const { found } = await tried(
    lines('Activity,Daily,Weekly,500 h', 'Clean,x,,', 'Grease,,x,', 'Overhaul,,,x'),
    { machineId: press.id },
    async () => [await plansOf(), (await api.get('meters')).items],
  )
  expect(found).toMatchObject([
    [
      { machineIds: [press.id], recurrence: { unit: 'day' }, firstDueDate: inDays(1) },
      { recurrence: { unit: 'week' } },
      { recurrence: null, meter: { name: 'Running hours', every: '500' } },
    ],
    [{ machineId: press.id, name: 'Running hours', unit: 'h' }],
  ])
})

it('counts from the last time, and names an interval that it cannot read', async () => {
  const run = await dryRun(
    api,
    lines(
      'Task,Machine,Interval (months),Last done',
      'Belts,Press,6,2040-08-31',
      'Paint,Press,as needed,',
      'Oil,Press,1,',
    ),
    { kind: 'plan' },
  )
  expect(run.problems).toMatchObject([{ row: 3, message: expect.stringContaining('“as needed”') }])
  await commit(api, run, { skipProblems: true })
  expect((await plansOf())[0]).toMatchObject({ title: 'Belts', firstDueDate: '2041-02-28' })
  await undo(api, run)
})

it.each([
  ['en', 'xlsx'],
  ['fr', 'csv'],
  ['de', 'csv'],
  ['es', 'xlsx'],
])('imports its own export, in %s as %s', async (language, format) => {
  const part = await api.post('pieces', { name: `Filter ${language}` })
  const common = { firstDueDate: '2040-01-02', leadDays: 3, priority: 'high' }
  const made = [
    {
      title: 'A',
      machineIds: [press.id, dryer.id],
      recurrence: { every: 2, unit: 'week', weekdays: [1, 4] },
      parts: [{ itemId: part.id, quantity: '1.5' }],
    },
    {
      title: 'B',
      categoryId: category.id,
      siteId,
      recurrence: { every: 1, unit: 'year', from: 'completion' },
      meter: { name: 'Strokes', every: '1200' },
    },
    {
      title: 'C',
      itemId: part.id,
      recurrence: { every: 3, unit: 'month', weekdays: [5], weekOfMonth: -1 },
      paused: true,
      steps: [{ text: 'Read', type: 'meter', meterName: 'Hours' }],
    },
  ]
  for (const plan of made) await api.post('plans', { ...common, ...plan })
  const plain = (plans) => plans.map((plan) => ({ ...plan, id: 0, version: 0, createdAt: 0, updatedAt: 0 }))
  const before = await plansOf()
  const file = await api.with({ 'accept-language': language }).bytes(`plans/export?format=${format}`)
  const options = { kind: [], filename: `plans.${format}` }
  expect(await dryRun(api, file, options)).toMatchObject({
    kind: 'plan',
    questions: [],
    summary: { unchanged: 4, update: 0, errors: 0 },
  })

  for (const { id } of before) await api.delete(`plans/${id}`)
  expect(plain((await tried(file, options)).found)).toEqual(plain(before))
})
