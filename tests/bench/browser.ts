import { chromium } from '@playwright/test'
import { expect } from 'vitest'
import { ensureChromium } from '../../bin/checkout/chromium.mjs'
import { reportFigure, statsOf } from './measure'

const ROUNDS = 7

/** Runs in the page: the time at which the tree has been drawn, which is also when it takes taps. */
function watchForTree() {
  window.treeShown = new Promise((resolve) => {
    const look = () =>
      document.querySelector('[role=treeitem]')
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(look)
    look()
  })
}

export async function timeMachinePage(api, plant) {
  const browser = await chromium.launch({ executablePath: ensureChromium() || undefined })
  const [name, value] = api.headers.cookie.split('=')
  const url = `${api.url}machines/${plant.bigMachineId}`
  const times = { 'first visit': [], 'later visit': [], 'from the list of machines': [] }
  let scripts

  for (let round = 0; round < ROUNDS; round++) {
    const context = await browser.newContext({
      serviceWorkers: 'block',
      viewport: { width: 390, height: 844 },
    })
    await context.addCookies([{ name, value, url: api.url }])
    await context.addInitScript(watchForTree)
    const page = await context.newPage()
    await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 })
    const load = async () => {
      await page.goto(url, { waitUntil: 'commit' })
      const shown = await page.evaluate(() => window.treeShown)
      await page.waitForLoadState('networkidle')
      return shown
    }

    times['first visit'].push(await load())
    scripts = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter((entry) => /\.m?js$/.test(entry.name))
        .map((entry) => entry.toJSON()),
    )
    // Chromium keeps the compiled code of a script from its third use on.
    await load()
    await load()
    times['later visit'].push(await load())

    await page.goto(`${api.url}machines?q=line`, { waitUntil: 'networkidle' })
    times['from the list of machines'].push(
      await page.locator(`a[href$="${plant.bigMachineId}"]`).evaluate(async (link) => {
        const started = performance.now()
        link.click()
        return (await window.treeShown) - started
      }),
    )
    await context.close()
  }
  await browser.close()

  for (const [visit, measured] of Object.entries(times))
    reportFigure(`machine page, CPU 4 times slower, ${visit}`, statsOf(measured).median, 'ms', 1500)
  reportFigure(
    'its scripts, compressed',
    scripts.reduce((sum, one) => sum + one.encodedBodySize, 0) / 1000,
    'kB',
  )
  for (const script of scripts)
    expect(await (await fetch(script.name)).text(), 'pdf.js is loaded').not.toContain(
      'PDFDocumentLoadingTask',
    )
}
