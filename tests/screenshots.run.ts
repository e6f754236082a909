import { join } from 'node:path'
import { chromium } from '@playwright/test'
import sharp from 'sharp'
import { expect, it } from 'vitest'
import { ensureChromium } from '../bin/checkout/chromium.mjs'
import { Client } from './support/client'
import { ROOT, startServer } from './support/server'
import { watchRequests } from './support/watch-requests'

const DESK = { viewport: { width: 1280, height: 760 } }
const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true, colorScheme: 'dark' }

async function shoot(browser, api, path, options, name) {
  const context = await browser.newContext({
    baseURL: api.url,
    locale: 'en-GB',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    ...options,
  })
  const [cookie, value] = api.headers.cookie.split('=')
  await context.addCookies([{ name: cookie, value, url: api.url }])
  const page = await context.newPage()
  const settled = watchRequests(page)
  await page.goto(path)
  await page.locator('h1').first().waitFor()
  await settled()
  await page.waitForTimeout(1500)
  expect(await page.getByRole('status', { name: /Loading/ }).count()).toBe(0)
  await sharp(await page.screenshot())
    .png({ palette: true })
    .toFile(join(ROOT, 'docs', `${name}.png`))
}

it('takes the pictures of the README from the demo plant', async () => {
  const server = await startServer()
  const browser = await chromium.launch({ executablePath: ensureChromium() || undefined })
  try {
    const api = await Client.signIn(server.url)
    await api.post('demo')
    const [machine] = (await api.get('machines?q=CV-102')).items
    const link = (await api.get(`machines/${machine.id}/outline`)).find(({ name }) => /motor/i.test(name))
    const [task] = (await api.get('tasks?status=open&type=planned&sort=dueDate')).items
    await shoot(browser, api, `machines/${machine.id}?link=${link.id}`, DESK, 'machine')
    await shoot(browser, api, 'reports', DESK, 'reports')
    await shoot(
      browser,
      await api.newUser('viewer', { name: 'Technician' }),
      `tasks/${task.id}`,
      PHONE,
      'phone',
    )
  } finally {
    await browser.close()
    await server.remove()
  }
})
