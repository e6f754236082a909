import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import AxeBuilder from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'
import { Client } from '../support/client'
import { startServer } from '../support/server'
import { SharedServer } from '../support/shared-server'

export { expect }

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true }

const SMALL_AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** Chromium logs each refusal, and each request made while a test has the network or the server down. */
const EXPECTED_LOG =
  /Failed to load resource: (the server responded with a status of 4|net::ERR_(INTERNET_DISCONNECTED|FAILED|CONNECTION_REFUSED))/

export const test = base.extend({
  settings: [{}, { option: true }],

  /** One server for the tests of a worker that need no settings of their own. It is emptied before each. */
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const shared = new SharedServer()
      await use(shared)
      await shared.remove()
    },
    { scope: 'worker' },
  ],

  async server({ settings, shared }, use) {
    if (Object.keys(settings).length === 0) return use(await shared.emptied())
    const server = await startServer(settings)
    await use(server)
    await server.remove()
  },

  async api({ server }, use) {
    await use(await Client.signIn(server.url))
  },

  /**
   * Opens a path in a browser of its own, signed in as a client's user. The test fails on an error in
   * the console, on a request to another host, and if the page that it ends on is not accessible.
   */
  async visit({ browser, server }, use) {
    const faults = []
    const pages = []
    await use(async (path, client, options) => {
      const context = await browser.newContext({ baseURL: server.url, ...options })
      if (client) {
        const [name, value] = client.headers.cookie.split('=')
        await context.addCookies([{ name, value, url: server.url }])
      }
      context.on('console', (message) => {
        if (message.type() === 'error' && !EXPECTED_LOG.test(message.text())) faults.push(message.text())
      })
      context.on('weberror', (error) => faults.push(error.error().stack))
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url())
        if (protocol.startsWith('http') && hostname !== '127.0.0.1')
          faults.push(`Outside request: ${request.url()}`)
      })
      const page = await context.newPage()
      pages.push(page)
      await page.goto(path)
      return page
    })
    expect(faults).toEqual([])
    for (const page of pages.filter((one) => !one.isClosed())) {
      if (test.info().status === 'passed') await expectSound(page)
      await page.context().close()
    }
  },
})

/** The page meets WCAG 2.2 AA as far as axe can tell, fits its width, and shows no missing icon. */
export async function expectSound(page) {
  await expect(page.getByRole('status', { name: /Loading|Chargement/ })).toHaveCount(0)
  // Colours are measured at rest: not halfway through a fade, and not under the pointer.
  await page.addStyleTag({
    content:
      '* { transition: none !important; animation: none !important } [data-slot=viewport]:is(ol) { display: none }',
  })
  await page.mouse.move(0, 0)
  const { violations } = await new AxeBuilder({ page, axeSource: SMALL_AXE })
    // Describing each element that passes takes longer than checking it.
    .options({ resultTypes: ['violations'] })
    // The app has no frames, and gathering them takes twice as long as the checks.
    .setLegacyMode()
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    .analyze()
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    ),
  ).toEqual([])

  const overflowing = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('[data-slot=body]')].some(
      (box) => box.scrollWidth > box.clientWidth + 1,
    ),
  )
  expect(overflowing, 'the page scrolls sideways').toBe(false)
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const dialog = (page) => page.getByRole('dialog').last()
export const tab = (page, name) => page.getByRole('tab', { name })
export const line = (page, name) => page.getByRole('treeitem', { name })

/** The value under a label, in a list of facts. */
export const fact = (scope, label) => scope.locator(`dt:text-is("${label}") + dd`)

/** Picks an entry of a select. */
export async function choose(scope, label, name) {
  const page = scope.page?.() ?? scope
  await scope.getByLabel(label, { exact: true }).click()
  await page.getByRole('option', { name }).first().click()
  await expect(page.getByRole('listbox')).toHaveCount(0)
}

export async function submit(page, name = 'Save') {
  const title = await dialog(page).getByRole('heading').first().textContent()
  await button(dialog(page), name).click()
  await expect(page.getByRole('dialog', { name: title.trim(), exact: true })).toHaveCount(0)
}

export async function act(scope, subject, entry) {
  const page = scope.page?.() ?? scope
  await scope.getByRole('button', { name: `Actions for ${subject}` }).click()
  await page.getByRole('menuitem', { name: entry, exact: true }).click()
}

export async function pickFiles(scope, files, name = 'Choose files') {
  const page = scope.page?.() ?? scope
  const chooser = page.waitForEvent('filechooser')
  await button(scope, name).click()
  await (
    await chooser
  ).setFiles(
    Object.entries(files).map(([file, buffer]) => ({
      name: file,
      mimeType: 'application/octet-stream',
      buffer,
    })),
  )
}

/** Drops or pastes files on an element, as a file manager or the clipboard would. */
export function sendFiles(target, type, files) {
  const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')])
  return target.evaluate(
    (element, [eventType, entries]) => {
      const data = new DataTransfer()
      for (const [name, base64] of entries)
        data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name))
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data }
      element.dispatchEvent(
        eventType === 'paste' ? new ClipboardEvent('paste', options) : new DragEvent('drop', options),
      )
    },
    [type, encoded],
  )
}
