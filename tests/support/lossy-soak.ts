import { expect } from '@playwright/test'
import { range } from 'es-toolkit'
import { randomFrom } from '../bench/words'
import { startLossyProxy } from './lossy-proxy'
import { goWithin, Phone, stored, unsentOn } from './phone'

// Two technicians work through the app's own screens, each on a phone whose link loses requests and answers. Every write
// carries its number, so that each can be looked for afterwards.

const FATES = ['loseRequest', 'loseAnswer', 'pass', 'pass', 'pass', 'pass', 'pass']
const KINDS = ['comment', 'comment', 'step', 'step', 'reading', 'take', 'fault']
/** What befalls a phone before a write. */
const MISHAPS = [...range(27).map(() => 'none'), 'outage', 'signal', 'signal', 'reload']
const STOCK = 100_000

const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const fileOf = (mark) => ({ name: `${mark}.txt`, mimeType: 'text/plain', buffer: Buffer.from(mark) })

async function attach(page, scope, mark) {
  const chooser = page.waitForEvent('filechooser')
  await button(scope, 'Choose files').click()
  await (await chooser).setFiles(fileOf(mark))
}

async function inDialog(page, opener, fill, action) {
  await opener.click()
  const dialog = page.getByRole('dialog')
  await fill(dialog)
  await button(dialog, action).click()
  await expect(dialog).toHaveCount(0, { timeout: 60_000 })
}

/** Each does one job on the page of the technician's task, and says what it expects the server to get. */
const JOBS = {
  async comment({ page }, mark, done) {
    await page.getByLabel('Add a comment').fill(mark)
    await attach(page, page.locator('form'), mark)
    await button(page, 'Post').click()
    await expect(page.getByLabel('Add a comment')).toHaveValue('', { timeout: 60_000 })
    done.comments.push(mark)
    done.files.push(`${mark}.txt`)
    return 1
  },
  async step({ page }, mark, done) {
    await page.getByRole('textbox', { name: 'Remark' }).fill(mark)
    await page.keyboard.press('Enter')
    await expect.poll(async () => JSON.stringify(await stored(page, 'work', 'writes'))).toContain(`"${mark}"`)
    done.steps.push(mark)
    return 1
  },
  async reading({ page }, _, done) {
    const value = String(done.readings.length + 1)
    await inDialog(
      page,
      button(page, 'Enter a reading'),
      (form) => form.getByLabel('Reading').fill(value),
      'Save',
    )
    done.readings.push(value)
    return 1
  },
  async take({ page }, mark, done) {
    await inDialog(page, button(page, 'Take'), (form) => form.getByLabel('Note').fill(mark), 'Take')
    done.takes.push(mark)
    return 1
  },
  /** A fault, its photo and its finish. The last two rest on a task that the server may not have yet. */
  async fault({ page, machine, task }, mark, done) {
    await goWithin(page, `/machines/${machine.id}`)
    await expect(page.getByRole('heading', { name: machine.name })).toBeVisible({ timeout: 60_000 })
    async function describe(form) {
      await form.getByLabel('What is wrong?').fill(mark)
      await attach(page, form, mark)
    }
    await inDialog(page, button(page, 'Report a fault').first(), describe, 'No, it runs')
    await expect(page.getByRole('heading', { level: 1 })).toContainText(mark)
    await inDialog(page, button(page, 'Finish'), (form) => form.getByLabel('Cause').fill(mark), 'Finish')
    // The fault's page may be moving to its real address at this very moment.
    await expect(() =>
      goWithin(page, `/tasks/${task.id}`).then(() => expect(page.url()).toContain(task.id)),
    ).toPass()
    done.faults.push(mark)
    done.files.push(`${mark}.txt`)
    return 3
  },
}

async function setUp(api, server, part, site, executablePath) {
  const [user, machine] = [await api.newUser('viewer'), await api.machine({ siteId: site.id })]
  const link = await api.link(machine, part)
  const meter = await api.post('meters', { machineId: machine.id, name: 'Load', kind: 'gauge' })
  const steps = [{ text: 'Remark', type: 'text' }]
  const task = await api.post('tasks', { title: 'Round', linkId: link.id, assigneeId: user.user.id, steps })
  const proxy = await startLossyProxy(server.url)
  const phone = new Phone(proxy.url, executablePath)
  const page = await phone.start(user)
  await page.goto(`tasks/${task.id}`)
  await page.waitForFunction(() => navigator.serviceWorker.controller, null, { timeout: 120_000 })
  await expect
    .poll(async () => (await stored(page, 'held', 'state'))[0]?.refreshedAt, { timeout: 60_000 })
    .toBeTruthy()
  return { user, machine, meter, task, proxy, phone, page }
}

async function work(station, name, writes, seed) {
  const { page, proxy } = station
  // The link has dice of its own, since how often they are thrown depends on timing.
  const [dice, linkDice] = [randomFrom(seed), randomFrom(seed + 1)]
  const done = {
    comments: [],
    steps: [],
    readings: [],
    takes: [],
    faults: [],
    files: [],
    writes: 0,
    outages: 0,
    reloads: 0,
  }
  let isDead = false
  proxy.fateOf = ({ headers }) =>
    isDead ? 'loseRequest' : headers['queue-id'] ? linkDice.pick(FATES) : 'pass'

  for (let turn = 0; done.writes < writes; turn++) {
    const [mishap, drawn] = [dice.pick(MISHAPS), dice.pick(KINDS)]
    if (mishap === 'outage' && !isDead) done.outages++
    if (['outage', 'signal'].includes(mishap)) isDead = mishap === 'outage'
    if (mishap === 'reload') await page.reload().then(() => done.reloads++)
    await expect(page.getByRole('textbox', { name: 'Remark' })).toBeVisible({ timeout: 60_000 })
    const kind = drawn === 'fault' && writes - done.writes < 3 ? 'comment' : drawn
    done.writes += await JOBS[kind](station, `${name}${turn}`, done)
  }
  isDead = false
  await expect.poll(() => unsentOn(page), { timeout: 600_000 }).toEqual([])
  return done
}

/** What the server has from one technician, in the order of arrival. */
async function found(server, { user: { user }, task }) {
  const list = async (select) => (await server.query(select, [user.id])).map(({ mark }) => mark)
  return {
    comments: await list('select content as mark from comments where author_id = $1 order by id'),
    readings: await list('select value::text as mark from meter_readings where created_by = $1 order by id'),
    takes: await list('select note as mark from stock_movements where created_by = $1 order by created_at'),
    faults: await list(
      `select title as mark from tasks where created_by = $1 and status = 'done' and cause = title order by number`,
    ),
    files: await list('select name as mark from documents where uploaded_by = $1 order by id'),
    steps:
      await list(`select after ->> 'value' as mark from change_entries join changes on changes.id = change_id
      where actor_id = $1 and table_name = 'task_steps' and owner_id = '${task.id}' order by changes.created_at`),
    // Each write but a reading is one action in the history.
    writes: (
      await list(`select id as mark from changes where actor_id = $1
      union all select id from meter_readings where created_by = $1`)
    ).length,
  }
}

/** Fails unless the server ends with each write exactly once, in order. It gives the counts of what befell them. */
export async function soakQueue({ api, server, writes, seed, executablePath }) {
  const [site, part] = [await api.site(), await api.item('piece')]
  await api.post('stock/movements', { type: 'receive', itemId: part.id, siteId: site.id, quantity: STOCK })
  const stations = await Promise.all([0, 1].map(() => setUp(api, server, part, site, executablePath)))
  try {
    const all = await Promise.all(
      stations.map((station, index) => work(station, 'ab'[index], writes / 2, seed + 10 * index)),
    )
    for (const [index, station] of stations.entries()) {
      expect(all[index]).toMatchObject(await found(server, station))
      expect(station.phone.faults).toEqual([])
    }
    const [{ quantity }] = (await api.get(`stock?itemId=${part.id}`)).items
    expect(STOCK - quantity).toBe(all[0].takes.length + all[1].takes.length)
    return stations.map(({ proxy }, index) => {
      const { writes: made, outages, reloads } = all[index]
      return { writes: made, outages, reloads, ...proxy.counts }
    })
  } finally {
    for (const { phone, proxy } of stations) await phone.remove().finally(proxy.close)
  }
}
