import { pdfOf, PNG } from '../support/files'
import { ADMIN, startServer } from '../support/server'
import {
  act,
  button,
  choose,
  dialog,
  expect,
  expectSound,
  fact,
  line,
  PHONE,
  pickFiles,
  sendFiles,
  submit,
  tab,
  test,
} from './fixtures'

test.use({ settings: { MILLWRIGHT_ADMIN_EMAIL: '', MILLWRIGHT_ADMIN_PASSWORD: '' } })

async function goTo(page, name, fold) {
  const menu = page.getByRole('navigation', { name: 'Main menu' })
  if (fold && (await button(menu, fold).getAttribute('aria-expanded')) === 'false')
    await button(menu, fold).click()
  await menu.getByRole('link', { name }).click()
}

async function setUp(server, visit) {
  const page = await visit(/http\S+setup\?code=\S+/.exec(server.output())[0])
  await page.getByLabel('Name').fill('Admin')
  await page.getByLabel('E-mail').fill(ADMIN.email)
  await page.getByLabel('Password').fill(ADMIN.password)
  await expectSound(page)
  await button(page, 'Create and sign in').click()
  await expect(page.getByText('Welcome to Millwright')).toBeVisible()
  return page
}

async function signIn(page, email) {
  await page.getByLabel('E-mail').fill(email)
  await page.getByLabel('Password').fill('a long password')
  await button(page, 'Sign in').click()
}

test('a new install leads to the demo plant, which one step removes', async ({ server, visit }) => {
  const page = await setUp(server, visit)
  await expectSound(page)
  await button(page, 'Load the demo plant').click()
  const machines = page.getByRole('row').filter({ has: page.getByRole('link') })
  await expect(machines).toHaveCount(12, { timeout: 30_000 })
  await expect(page.getByRole('rowheader').first()).toHaveText('North plant › Plant room')
  await expect(machines.filter({ hasText: 'Press P2' })).toContainText(
    /Stopped\s*1 open fault.*Renew the return filter/,
  )
  await page.getByRole('checkbox', { name: 'North plant' }).click()
  await page.getByRole('searchbox', { name: 'Name or reference' }).fill('conveyor')
  await expect(machines).toHaveText([/Conveyor 1 /, /Conveyor 2 /, /Conveyor 10 /])
  await page.reload()
  await expect(machines).toHaveCount(3)

  await page.getByRole('link', { name: 'Home' }).click()
  await expect(page.getByRole('list', { name: 'Overdue' })).toContainText('Check the belt tension')
  await expect(page.getByRole('list', { name: 'Due this week' })).toContainText('Grease the drum bearings')
  await page.getByRole('list', { name: 'Machines down' }).getByRole('link', { name: 'Press P2' }).click()
  await page.getByRole('tab', { name: 'Timeline' }).click()
  const timeline = page.getByRole('list', { name: 'Timeline' })
  await button(timeline, 'Unplanned stop').first().click()
  await button(dialog(page), 'Cancel').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expectSound(page)
  await timeline.getByRole('link', { name: 'Find the oil leak' }).click()
  await expect(page).toHaveURL(/tasks\//)

  await page.getByRole('link', { name: 'Home' }).click()
  await button(page, 'Remove the demo plant').click()
  await button(dialog(page), 'Remove the demo plant').click()
  await expect(button(page, 'Load the demo plant')).toBeVisible({ timeout: 30_000 })
})

test('a manager records a motor in two machines, and a technician finds it on a phone', async ({
  server,
  visit,
}) => {
  const manual = await pdfOf('Motor manual')
  const admin = await setUp(server, visit)
  await goTo(admin, 'Users', 'Settings')
  for (const role of ['Manager', 'Technician']) {
    await button(admin, 'New user').click()
    await dialog(admin).getByLabel('Name').fill(role)
    await dialog(admin).getByLabel('E-mail').fill(`${role}@plant.test`)
    await dialog(admin).getByLabel('Password').fill('a long password')
    await dialog(admin).getByRole('radio', { name: role }).click()
    await submit(admin)
  }

  const page = await visit('')
  await signIn(page, 'manager@plant.test')
  await button(page, 'Create a site').click()
  await dialog(page).getByLabel('Name').fill('Main plant')
  await submit(page)

  await test.step('a Motor category with a context field', async () => {
    await goTo(page, 'Categories', 'Settings')
    await button(page, 'New category').click()
    await dialog(page).getByLabel('Name').fill('Motor')
    await submit(page)
    await button(page, 'Add a field').click()
    await page.getByRole('textbox', { name: 'Name' }).fill('Voltage')
    await choose(page, 'Type', 'Number')
    await page.getByLabel('Unit').fill('V')
    await page.getByRole('checkbox', { name: 'Machine context only' }).click()
    await expectSound(page)
    await button(page, 'Save').click()
    await expect(button(page, 'Save')).toHaveCount(0)
  })

  await test.step('a motor with its manual', async () => {
    await goTo(page, 'Components', 'Catalog')
    await button(page, 'New component').click()
    await dialog(page).getByRole('textbox', { name: 'Name' }).fill('Induction motor')
    await dialog(page).getByLabel('Reference').fill('MOT-90L')
    await choose(dialog(page), 'Category', 'Motor')
    await expectSound(page)
    await submit(page)
    await sendFiles(page.getByText('or drop or paste them here'), 'drop', { 'manual.pdf': manual })
    await expect(page.getByRole('tabpanel').getByText('manual.pdf')).toBeVisible()
  })

  for (const [name, voltage] of [
    ['Saw', '230'],
    ['Press', '400'],
  ]) {
    await goTo(page, 'Machines')
    await button(page, 'New machine').click()
    await expect(dialog(page).getByLabel('Site')).toHaveText('Main plant')
    await dialog(page).getByRole('textbox', { name: 'Name' }).fill(name)
    await submit(page)
    await button(page, 'Install').click()
    await choose(dialog(page), 'From the catalog', 'Induction motor')
    await dialog(page).getByLabel('Voltage').fill(voltage)
    await submit(page, 'Install')
    await expect(page.getByLabel('Voltage')).toHaveValue(voltage)
  }
  await act(page, 'Press', 'Clone')
  await submit(page, 'Clone')
  await expect(page.getByRole('heading', { name: 'Press (copy)' })).toBeVisible()

  const phone = await visit('composants', undefined, PHONE)
  await signIn(phone, 'technician@plant.test')
  await phone.getByRole('searchbox', { name: 'Name or reference' }).fill('mot90l')
  await expect(phone).toHaveURL(/q=mot90l/)
  await phone.getByRole('link', { name: 'Induction motor' }).click()
  await expect(button(phone, 'Edit')).toHaveCount(0)
  await expectManual(phone)
  await tab(phone, 'Comments').click()
  await phone.getByLabel('Add a comment').fill('The fan cover is cracked.')
  await pickFiles(phone, { 'cover.png': PNG }, 'Take a photo')
  await button(phone, 'Post').click()
  await expect(phone.getByRole('article')).toContainText('The fan cover is cracked.')

  await server.stop()
  const restarted = await startServer({ MILLWRIGHT_DATA_DIR: server.dataDir, PORT: new URL(server.url).port })
  server.beforeRemoval(() => restarted.stop())
  await phone.reload()
  await expect(phone.getByRole('article')).toContainText('cover.png')
  await tab(phone, 'Where used').click()
  await expect(fact(phone, 'Voltage')).toHaveText(['400 V', '400 V', '230 V'])
  await phone.getByRole('link', { name: 'Saw' }).click()
  await expect(fact(dialog(phone), 'Voltage')).toHaveText('230 V')
  await expectManual(phone)
  await page.reload()
  await expect(line(page, 'Induction motor')).toBeVisible()
})

async function expectManual(page) {
  await button(page, 'manual.pdf').click()
  await expect(page.getByRole('img', { name: 'Page 1' })).toHaveAttribute('aria-busy', 'false')
  await button(dialog(page), 'Close').click()
}
