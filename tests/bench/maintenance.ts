import { expect } from 'vitest'
import { commit, dryRun, undo } from '../support/sheets'
import { inDays, WEEKLY } from '../support/work'
import { getter, interleave, reportFigure, reportLatency } from './measure'

const READINGS = 1_000_000
const ORDERS = 40_000

/** Times the import of a history of work orders, each with a cost and time, and a third with a stop. */
export async function timeWorkOrders({ api }) {
  const names = await api.names('machines?itemsPerPage=500')
  const rows = Array.from({ length: ORDERS }, (_, n) =>
    [
      `WO-${n}`,
      names[n % names.length],
      `Replace the seal of valve ${n % 700}`,
      n % 3 ? 'Preventive' : 'Corrective',
      `Fitter ${n % 30}`,
      `${inDays(-1 - (n % 3000))} 08:30`,
      'Closed',
      1 + (n % 4),
      n % 3 ? '' : 2,
      n % 900,
    ].join(),
  )
  const file = [
    'Order,Machine,Description,Type,Technician,Reported,Status,Labour hours,Downtime (h),Cost',
    ...rows,
  ].join('\n')
  const timed = async (name, work) => {
    const started = performance.now()
    const result = await work()
    reportFigure(`${name} of ${ORDERS} work orders`, (performance.now() - started) / 1000, 's')
    return result
  }
  const run = await timed('dry run', () => dryRun(api, file, { kind: 'task' }))
  expect((await timed('commit', () => commit(api, run))).summary.create).toBe(ORDERS)
  expect((await timed('undo', () => undo(api, run))).totalKept).toBe(0)
}

/** Times a plan on 500 machines, and the screens of a meter that has a million readings. */
export async function timeMaintenance({ api, sql, bigMachineId: machineId }) {
  const machineIds = (await api.get('machines?itemsPerPage=500')).items.map(({ id }) => id)
  const started = performance.now()
  const plan = await api.post('plans', {
    title: 'Round',
    machineIds,
    recurrence: WEEKLY,
    steps: ['Lock out', 'Clean', 'Grease'],
  })
  reportFigure(`a plan and its tasks on ${machineIds.length} machines`, performance.now() - started, 'ms')
  expect((await api.get(`tasks?planId=${plan.id}`)).totalItems).toBe(machineIds.length)

  const meter = await api.post('meters', { machineId, name: 'Cycles' })
  await sql`insert into meter_readings (meter_id, at, value, total)
    select ${meter.id}, now() - (${READINGS} - n + 1) * interval '5 minutes', n, n from generate_series(1, ${READINGS}::int) n`
  await sql`analyze meter_readings`
  await api.post('plans', {
    title: 'Overhaul',
    machineIds: [machineId],
    meter: { name: 'Cycles', every: 50_000 },
  })

  const get = getter(api)
  let value = READINGS
  const works = {
    'meters of a machine': () => get(`meters?machineId=${machineId}`),
    'chart of a million readings': () => get(`meters/${meter.id}/chart?days=3650`),
    'latest of a million readings': () => get(`meters/${meter.id}/readings?itemsPerPage=5&countUpTo=1001`),
    'a new reading': () => api.post(`meters/${meter.id}/readings`, { value: ++value }),
    plans: () => get('plans'),
    'six weeks of the calendar': () => get(`calendar?from=${inDays(0)}&to=${inDays(41)}`),
  }
  const stats = await interleave(Object.values(works), { rounds: 20 })
  Object.keys(works).forEach((name, index) => reportLatency(name, stats[index]))
}
