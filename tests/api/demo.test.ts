import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { runCommand } from '../support/server'

const { api, server } = await openPlant()
const count = async (path) => (await api.get(path)).totalItems
const one = async (query) => (await server.query(query))[0]
const check = () => runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })
const LISTS = [
  'sites',
  'machines',
  'pieces',
  'categories',
  'suppliers',
  'tasks',
  'plans',
  'downtimes',
  'documents',
  'comments',
  'requests',
]

describe('the demo plant', () => {
  it('has two years of work of every kind, none of it in the future', async () => {
    await api.post('demo')
    expect(await api.get('demo')).toEqual({ loaded: true })
    const work = await one(`select
      count(*) filter (where cause is not null)::int as faults,
      count(*) filter (where dropped is null and completed_at::date <= due_date)::int as "onTime",
      count(*) filter (where dropped is null and completed_at::date > due_date)::int as late,
      count(dropped)::int as skipped, count(missed)::int as missed,
      current_date - min(created_at)::date as days,
      count(*) filter (where completed_at > now() or completed_at < created_at)::int as misdated
      from tasks`)
    expect(work.misdated).toBe(0)
    expect(work.days).toBeGreaterThan(700)
    expect(work.faults).toBeGreaterThan(80)
    expect(work.onTime).toBeGreaterThan(3 * work.late)
    expect(Math.min(work.late, work.skipped, work.missed)).toBeGreaterThan(0)
    expect(await count('downtimes?open=true')).toBe(1)
    expect(await count('tasks?overdue=true')).toBe(4)
  })

  it('has one place that wears its bearing out early', async () => {
    const [worst, next] = await server.query(`select machine.reference, count(*)::int from replacements
      join links on links.id = link_id join items machine on machine.id = machine_id
      where previous_reference = '6205-2RS' group by 1 order by 2 desc`)
    expect(worst.reference).toBe('CV-110')
    expect(worst.count).toBeGreaterThan(2 * next.count)
  })

  it('is removed whole, with a task that one of its plans made later', async () => {
    await server.query(`update plan_targets set due_date = current_date where task_id is null`)
    const before = await count('tasks')
    // An edit of a meter brings the plans of its machine up to date, as the job does each minute.
    const [compressor] = (await api.get('machines?q=UT-301')).items
    const meter = await api.post('meters', { machineId: compressor.id, name: 'Starts' })
    await api.patch(`meters/${meter.id}`, { unit: 'x' })
    await api.delete(`meters/${meter.id}`)
    await api.delete(`trash/${meter.id}`)
    expect(await count('tasks')).toBeGreaterThan(before)

    expect(await api.delete('demo')).toEqual({ kept: [], totalKept: 0 })
    for (const list of LISTS) expect(await count(list), list).toBe(0)
    expect(await api.get('demo')).toEqual({ loaded: false })
    expect((await api.fetch('demo', { method: 'DELETE' })).status).toBe(409)
  })

  it('leaves what a user added and what that needs, and passes the integrity checks', async () => {
    await api.post('demo')
    const [press] = (await api.get('machines?q=PR-201')).items
    await api.post('tasks', { title: 'Mine', machineId: press.id })
    await api.item('piece', { name: 'My seal' })
    const limited = await api.newUser('manager', { siteIds: [press.siteId] })
    expect((await limited.fetch('demo', { method: 'DELETE' })).status).toBe(403)
    expect(await check()).toMatchObject({ status: 0 })

    expect((await api.delete('demo')).kept).toContainEqual({ id: press.id, name: press.name })
    expect(await api.names('machines')).toEqual([press.name])
    expect(await api.names('sites')).toEqual([press.siteName])
    expect(await api.names('pieces')).toEqual(['My seal'])
    expect((await api.get('tasks')).items).toMatchObject([{ title: 'Mine' }])
    expect(await check()).toMatchObject({ status: 0 })
  })
})
