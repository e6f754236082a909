import { execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { programNamed } from '../support/programs'
import { ADMIN, newFolder } from '../support/server'
import { button, expect, expectSound, PHONE, test } from './fixtures'

const ANDROID = 'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/156.0.0.0 Mobile Safari/537.36'

test.use({
  settings: { MILLWRIGHT_HTTPS: 'on', MILLWRIGHT_HTTPS_NAMES: 'plant.test', NUXT_APP_BASE_URL: '/tools/' },
})

test.skip(!programNamed('certutil'), 'It needs certutil, from the package libnss3-tools.')

test('a phone trusts the authority, and its printed labels then open over HTTPS', async ({
  api,
  server,
  playwright,
  launchOptions,
}) => {
  // On Linux, Chromium takes the authorities that a user has added from this database.
  const home = newFolder()
  const store = join(home, '.pki/nssdb')
  const certutil = (...args) => execFileSync('certutil', ['-d', `sql:${store}`, ...args])
  mkdirSync(store, { recursive: true })
  certutil('-N', '--empty-password')
  await using browser = await playwright.chromium.launch({
    ...launchOptions,
    env: { ...process.env, HOME: home },
    // Unlike 127.0.0.1, a name is no secure context over plain HTTP.
    args: ['--host-resolver-rules=MAP plant.test 127.0.0.1'],
  })
  const plain = server.url.replace('127.0.0.1', 'plant.test')
  const secure = plain.replace('http:', 'https:')
  const openPhone = async (storageState) =>
    (await browser.newContext({ ...PHONE, userAgent: ANDROID, storageState })).newPage()
  let page = await openPhone()
  const machine = await api.machine({ name: 'Press 4' })
  const [{ url }] = (await api.get(`labels?recordId=${machine.id}`)).items
  const label = url.replace(server.url, plain)

  async function signInToMachine(at) {
    await page.getByLabel('E-mail').fill(ADMIN.email)
    await page.getByLabel('Password', { exact: true }).fill(ADMIN.password)
    await button(page, 'Sign in').tap()
    await expect(page).toHaveURL(`${at}machines/${machine.id}`)
  }

  await test.step('before, a label opens over plain HTTP, and the app says what HTTPS would add', async () => {
    await page.goto(label)
    await signInToMachine(plain)
    await page.goto(`${plain}admin`)
    await expect(page.getByText('scan labels live with the camera')).toBeVisible()
    await page.getByRole('link', { name: 'Set up this device' }).tap()
  })

  await test.step('the trust page hands out the authority', async () => {
    await expect(page.getByText('This device does not trust Millwright yet.')).toBeVisible()
    await expect(page.getByRole('tab', { name: 'Android', selected: true })).toBeVisible()
    await expectSound(page)
    const download = page.waitForEvent('download')
    await page.getByRole('link', { name: 'Download the certificate' }).tap()
    certutil('-A', '-n', 'Millwright', '-t', 'C,,', '-i', await (await download).path())
  })

  await test.step('the page notices by itself when HTTPS starts to work', async () => {
    // Chromium remembers a refused certificate, and a new context forgets it as a restart does.
    page = await openPhone(await page.context().storageState())
    await page.route(`${secure}**`, (route) => route.abort())
    await page.goto(`${plain}trust`)
    await expect(page.getByText('This device does not trust Millwright yet.')).toBeVisible()
    await page.unrouteAll()
    await page.getByRole('link', { name: 'Open Millwright' }).tap()
    await expect(page).toHaveURL(secure)
  })

  await test.step('after, the same label opens a secure context, with the same sign-in', async () => {
    await page.goto(label)
    await expect(page).toHaveURL(`${secure}machines/${machine.id}`)
    expect(await page.evaluate(() => [isSecureContext, 'serviceWorker' in navigator])).toEqual([true, true])
  })

  await test.step('a sign-in made over HTTPS alone serves the plain label too', async () => {
    await page.context().clearCookies()
    await page.goto(label)
    await expect(page).toHaveURL(new RegExp(`^${secure}sign-in`))
    await signInToMachine(secure)
    await page.goto(label)
    await expect(page).toHaveURL(`${secure}machines/${machine.id}`)
  })
})
