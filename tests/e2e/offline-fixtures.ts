import { Client } from '../support/client'
import { fileOf, pdfOf } from '../support/files'
import { Phone, stored } from '../support/phone'
import { startServer } from '../support/server'
import { button, expect, expectSound, test as base } from './fixtures'

export const test = base.extend({
  /** A server of the test's own, which it can stop, and start again at the same address. */
  async stoppable({ settings }, use) {
    let server = await startServer(settings)
    const { url, dataDir } = server
    await use({
      url,
      api: await Client.signIn(url),
      stop: () => server.stop(),
      async start() {
        server = await startServer({ ...settings, MILLWRIGHT_DATA_DIR: dataDir, PORT: new URL(url).port })
      },
    })
    await server.remove()
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async newPhone({}, use) {
    const phones = []
    await use(async (url, client) => {
      const phone = new Phone(url)
      phones.push(phone)
      await phone.start(client)
      return phone
    })
    for (const phone of phones) {
      expect(phone.faults).toEqual([])
      if (test.info().status === 'passed') await expectSound(phone.page)
      await phone.remove()
    }
  },
})

/** A press with a belt, its stock, its manual and a meter, and a technician who has a job on it. */
export async function plantWithJob(api) {
  const press = await api.machine({ name: 'Press', siteId: (await api.site({ name: 'North' })).id })
  const { siteId } = press
  const technician = await api.newUser('viewer', { siteIds: [siteId] })
  const category = await api.category('piece')
  const tension = await api.field(category, { name: 'Tension', machineContextOnly: true })
  const belt = await api.item('piece', {
    name: 'Courroie crantée',
    reference: 'HTD-8M/1200',
    categoryId: category.id,
  })
  const link = await api.link(press, belt, { values: { [tension.id]: '420 N' } })
  await api.post('stock/movements', { type: 'receive', itemId: belt.id, siteId, quantity: 4 })
  await api.patch('stock', { itemId: belt.id, siteId, bin: 'A-12' })
  await api.upload({ pieceId: belt.id }, fileOf('belt.pdf', await pdfOf('Tension the belt')))
  const meter = await api.post('meters', { machineId: press.id, name: 'Hours', unit: 'h' })
  const task = await api.post('tasks', {
    ...{ title: 'Check the belt', linkId: link.id, assigneeId: technician.user.id },
    steps: [
      'Lock out',
      { text: 'Play', type: 'number', unit: 'mm', max: 2 },
      { text: 'Wear', type: 'photo' },
    ],
  })
  return { press, belt, link, meter, task, technician }
}

export const banner = (page) => page.getByRole('status', { name: 'Connection' }).last()

export async function untilHeld(page, ...records) {
  const heldIds = async () => (await stored(page, 'held', 'summaries')).map(({ id }) => id)
  await expect.poll(heldIds).toEqual(expect.arrayContaining(records.map(({ id }) => id)))
  await expect.poll(async () => (await stored(page, 'held', 'state'))[0].checkpoint?.scopeHash).toBeTruthy()
  await page.waitForFunction(() => !isSecureContext || navigator.serviceWorker.controller, null, {
    timeout: 60_000,
  })
}

export async function signIn(page, { credentials }) {
  await page.getByLabel('E-mail').fill(credentials.email)
  await page.getByLabel('Password').fill(credentials.password)
  await button(page, 'Sign in').tap()
  await expect(page.getByLabel('Password')).toHaveCount(0)
}
