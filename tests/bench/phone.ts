import { sumBy } from 'es-toolkit'
import { expect } from 'vitest'
import { ensureChromium } from '../../bin/checkout/chromium.mjs'
import { codeOf } from '../support/labels'
import { startLossyProxy } from '../support/lossy-proxy'
import { Phone, stored } from '../support/phone'
import { reportFigure, statsOf } from './measure'

const ROUNDS = 7
const MACHINES_KEPT = 100

/** Runs in the page: the time at which the part's facts have been drawn. */
function watchForPart() {
  window.partShown = new Promise((resolve) => {
    const look = () =>
      document.querySelector('[role=dialog] dd')
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(look)
    look()
  })
}

async function openPhone(url, api) {
  const phone = new Phone(url, ensureChromium())
  const page = await phone.start(api)
  await phone.context.addInitScript(watchForPart)
  const devtools = await phone.context.newCDPSession(page)
  const slowDown = (rate) => devtools.send('Emulation.setCPUThrottlingRate', { rate })
  async function timeLabel(link) {
    await slowDown(4)
    await page.goto(`q/${codeOf(link)}`, { waitUntil: 'commit' })
    const shown = await page.evaluate(() => window.partShown)
    await slowDown(1)
    await page.waitForLoadState('networkidle')
    return shown
  }
  return { phone, page, timeLabel }
}

const stateOf = async (page) => (await stored(page, 'held', 'state'))[0]
const untilRefreshed = (page, after) =>
  expect
    .poll(async () => (await stateOf(page))?.refreshedAt, { timeout: 1_800_000, interval: 200 })
    .toBeGreaterThan(after)

/** From a label's address to its part on screen, with the CPU four times slower. */
export async function timeLabels(api, machineId) {
  const link = (await api.get(`machines/${machineId}/outline`)).findLast(({ itemId }) => itemId)
  const times = { 'first visit': [], 'app held': [], 'app held, server away': [] }
  const technician = await api.newUser('viewer')
  let scriptBytes
  for (let round = 0; round < ROUNDS; round++) {
    const { phone, page, timeLabel } = await openPhone(api.url, technician)
    times['first visit'].push(await timeLabel(link))
    scriptBytes = await page.evaluate(async () => {
      const shown = await window.partShown
      return performance
        .getEntriesByType('resource')
        .filter(({ name, startTime }) => /\.m?js$/.test(name) && startTime < shown)
        .reduce((sum, one) => sum + one.encodedBodySize, 0)
    })
    await phone.remove()
  }

  const proxy = await startLossyProxy(api.url)
  const { phone, page, timeLabel } = await openPhone(proxy.url, technician)
  await timeLabel(link)
  await page.waitForFunction(() => navigator.serviceWorker.controller)
  await untilRefreshed(page, 0)
  for (const [name, fate] of [
    ['app held', 'pass'],
    ['app held, server away', 'loseRequest'],
  ]) {
    proxy.fateOf = () => fate
    for (let round = 0; round < ROUNDS; round++) times[name].push(await timeLabel(link))
  }
  await phone.remove().finally(proxy.close)

  for (const [visit, measured] of Object.entries(times))
    reportFigure(
      `label to part, CPU 4 times slower, ${visit}`,
      statsOf(measured).median,
      'ms',
      visit === 'first visit' ? 1500 : 1000,
    )
  reportFigure('scripts of the first visit, compressed', scriptBytes / 1000, 'kB', 300)
}

/** Keeps a location of many machines, then refreshes it after one change and after none. */
export async function timeKeeping(api) {
  const [{ siteId }] = (await api.get('machines')).items
  const location = await api.post('locations', { name: `Kept ${Date.now()}`, siteId })
  const ids = (await api.get(`machines?siteId=${siteId}&itemsPerPage=${MACHINES_KEPT}`)).items.map(
    ({ id }) => id,
  )
  await api.post('machines/bulk', { ids, locationId: location.id })
  const { phone, page } = await openPhone(api.url, await api.newUser('viewer'))
  const sizes = []
  page.on(
    'requestfinished',
    (request) => request.url().includes('/api/offline/') && sizes.push(request.sizes()),
  )
  const button = (name) => page.getByRole('button', { name, exact: true })
  async function measure(name, action) {
    const started = Date.now()
    sizes.length = 0
    await action()
    await untilRefreshed(page, started)
    reportFigure(name, (Date.now() - started) / 1000, 's')
    reportFigure(
      'what it fetched, without files',
      sumBy(await Promise.all(sizes), (one) => one.responseBodySize) / 1000,
      'kB',
    )
  }

  await page.goto(`sites/${siteId}?tab=locations`)
  await untilRefreshed(page, 0)
  await button(`Actions for ${location.name}`).click()
  await page.getByRole('menuitem', { name: 'Keep on this device' }).click()
  await measure(`keeping ${ids.length} machines`, () => button('Keep').click())
  const packs = await stored(page, 'held', 'summaries')
  reportFigure(`their ${packs.length} packs`, sumBy(packs, ({ size }) => size) / 1e6, 'MB')

  await page.goto('device')
  await untilRefreshed(page, Date.now() - 1)
  await api.post('comments', { content: 'Seen', entityType: 'machine', entityId: ids[0] })
  for (const name of ['a refresh after one comment', 'a refresh with no change']) {
    await button('Refresh now').click({ trial: true, timeout: 1_800_000 })
    await measure(name, () => button('Refresh now').click())
  }
  await phone.remove()
}
