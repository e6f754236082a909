import { chromium } from '@playwright/test'
import { expect } from 'vitest'
import { ensureChromium } from '../../bin/checkout/chromium.mjs'
import { watchRequests } from '../support/watch-requests'
import { TERMS } from './catalog'
import { getter, interleave, reportAging } from './measure'

const ROUNDS = 12
const ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g

async function screensOf({ api, bigMachineId, linkId, taskId, pieceId, category, site, bore }) {
  const [supplier] = (await api.get('suppliers')).items
  const tabs = (path, ...names) => [path, ...names.map((name) => `${path}?tab=${name}`)]
  const searched = (path, ...searches) =>
    searches.map((q) => `${path}${path.includes('?') ? '&' : '?'}q=${q}`)
  return [
    ...[
      '',
      'plans',
      'notifications',
      'orders',
      'duplicates',
      'trash',
      'categories',
      'categories/fields',
      'sites',
      'suppliers',
      'imports',
      'account',
    ],
    ...['machines', 'machines?q=line 12', 'labels?kind=machine', `machines/${bigMachineId}?link=${linkId}`],
    ...tabs(
      `machines/${bigMachineId}`,
      'tasks',
      'parts',
      'documents',
      'comments',
      'history',
      'timeline',
      'meters',
      'stops',
    ),
    ...['pieces', `pieces?categoryId=${category.id}`, 'pieces?sort=reference', 'pieces?sort=-price'],
    `pieces?categoryId=${category.id}&field.${bore.id}.min=20&field.${bore.id}.max=40`,
    ...searched('pieces', TERMS.common, TERMS.rare),
    ...tabs(`pieces/${pieceId}`, 'stock', 'usages', 'documents', 'history'),
    ...tabs('tasks', 'mine', 'board', 'calendar'),
    ...[
      'tasks?status=done',
      'tasks?status=overdue',
      `tasks?status=done&siteId=${site.id}`,
      `tasks/${taskId}`,
    ],
    ...searched('tasks', 'grease'),
    ...searched('tasks?status=any', 'grease', 'calibration'),
    ...['comments', 'comments?status=resolved', ...searched('comments?status=any', 'grease', 'calibration')],
    ...['documents', ...searched('documents', 'grease', 'calibration', 'SKF-12')],
    ...['history', ...searched('history', 'line 123', 'fitter 12', TERMS.rare, TERMS.common, 'qzqzq')],
    ...tabs(`categories/${category.id}`, 'items', 'history'),
    ...tabs(`sites/${site.id}`, 'history'),
    ...tabs(`suppliers/${supplier.id}`, 'history'),
  ]
}

/** Runs in the page. It goes by way of another screen, so that each starts afresh. */
async function navigate(path) {
  const router = document.querySelector('#__nuxt').__vue_app__.config.globalProperties.$router
  for (const next of ['/account', path]) {
    await router.push(next)
    await new Promise(requestAnimationFrame)
  }
}

/** Opens each screen in a browser, and gives the requests that it made, by their form with no ids. */
async function requestsOf(browser, plant, api) {
  const context = await browser.newContext({
    serviceWorkers: 'block',
    baseURL: api.url,
    viewport: { width: 1440, height: 900 },
  })
  const [name, value] = api.headers.cookie.split('=')
  await context.addCookies([{ name, value, url: api.url }])
  const page = await context.newPage()
  const settled = watchRequests(page)
  const requests = new Map()
  let screen
  page.on('response', (response) => {
    const path = response.url().replace(`${api.url}api/`, '')
    if (!response.ok() || path === response.url() || [...requests.values()].includes(path)) return
    requests.set(`${screen.replace(ID, ':id')} | ${path.replace(ID, ':id')}`, path)
  })
  for (screen of [...(await screensOf(plant)), ...(api === plant.api ? ['users', 'admin'] : [])]) {
    await (screen === '' ? page.goto('') : page.evaluate(navigate, `/${screen}`))
    await page.locator('h1').first().waitFor({ state: 'attached' })
    await settled()
  }
  await context.close()
  return requests
}

/** Times every request that the screens make, in the old plant and the young one in turns. */
export async function compareScreens(old, young) {
  const browser = await chromium.launch({ executablePath: ensureChromium() || undefined })
  for (const [role, user] of Object.entries({ administrator: 'api', 'limited to a site': 'limited' })) {
    const [ofOld, ofYoung] = [
      await requestsOf(browser, old, old[user]),
      await requestsOf(browser, young, young[user]),
    ]
    // A few requests depend on what a list holds, and are made in one plant only.
    const shared = [...ofOld].filter(([name]) => ofYoung.has(name))
    expect(shared.length).toBeGreaterThan(0.95 * ofOld.size)
    const timed = []
    for (const [name, path] of shared) {
      const reads = [() => getter(old[user])(path), () => getter(young[user])(ofYoung.get(name))]
      timed.push([name, ...(await interleave(reads, { rounds: ROUNDS, warmUp: 2 }))])
    }
    reportAging(role, timed)
  }
  await browser.close()
}
