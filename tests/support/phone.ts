import { chromium } from '@playwright/test'
import { newFolder, removeFolder } from './server'

/** A name for the loopback address under which a browser, unlike under `127.0.0.1`, has the limits of plain HTTP. */
export const PLAIN_HOST = 'plant.test'

/** A phone whose browser can be killed and started again, and keeps what it stored. */
export class Phone {
  profile = newFolder()
  faults = []

  constructor(url, executablePath = process.env.CHROMIUM_PATH) {
    Object.assign(this, { url, executablePath })
  }

  async start(client) {
    this.context = await chromium.launchPersistentContext(this.profile, {
      executablePath: this.executablePath || undefined,
      args: [`--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1`],
      ...{ baseURL: this.url, locale: 'en-US', reducedMotion: 'reduce', serviceWorkers: 'allow' },
      ...{ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true },
    })
    this.context.on('weberror', (error) => this.faults.push(error.error().stack))
    await this.context.clearCookies()
    if (client) {
      const [name, value] = client.headers.cookie.split('=')
      await this.context.addCookies([{ name, value, url: this.url }])
    }
    this.page = this.context.pages()[0]
    this.page.on('dialog', (question) => question.accept())
    return this.page
  }

  async kill() {
    const session = await this.context.browser().newBrowserCDPSession()
    const { processInfo } = await session.send('SystemInfo.getProcessInfo')
    const closed = new Promise((resolve) => this.context.once('close', resolve))
    process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL')
    await closed
  }

  async remove() {
    await this.context.close()
    removeFolder(this.profile)
  }
}

/** The rows of one of the stores that the app has in the browser. */
export function stored(page, database, store) {
  return page.evaluate(
    async ([what, name]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
      const found = (await indexedDB.databases()).find((one) => one.name.startsWith(`millwright-${what}`))
      if (!found) return []
      const db = await done(indexedDB.open(found.name))
      return done(db.transaction(name).objectStore(name).getAll()).finally(() => db.close())
    },
    [database, store],
  )
}

export const unsentOn = async (page) => (await stored(page, 'work', 'writes')).filter(({ sentAt }) => !sentAt)

/** Goes to a page of the app as a tap on a link would, with no load. */
export const goWithin = (page, path) =>
  page.evaluate(
    (to) =>
      document
        .querySelector('#__nuxt')
        .__vue_app__.config.globalProperties.$router.push(to)
        .then(() => {}),
    path,
  )
