import jsQR from 'jsqr'
import sharp from 'sharp'
import { noise, PNG } from '../support/files'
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
  submit,
  tab,
  test,
} from './fixtures'

async function demoBearing(api) {
  await api.post('demo')
  const [machine] = (await api.get('machines?q=CV-102')).items
  const link = (await api.get(`machines/${machine.id}/outline`)).find(
    ({ reference }) => reference === '6205-2RS',
  )
  return { machine, link }
}

test('a printed label leads a viewer through sign-in to the part, its stock and its manual', async ({
  api,
  visit,
}) => {
  const { machine } = await demoBearing(api)
  const sheet = await visit(`machines/${machine.id}`, api)
  await act(sheet, machine.name, 'Labels for the machine and its parts')
  await sheet.emulateMedia({ media: 'print' })
  const picture = await sheet.getByRole('figure').filter({ hasText: '6205-2RS' }).screenshot()
  const { data, info } = await sharp(picture)
    .resize({ width: 800 })
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true })
  const url = jsQR(new Uint8ClampedArray(data), info.width, info.height).data
  expect(url).toMatch(/\/q\/[\w-]{22}$/)
  await sheet.emulateMedia({ media: 'screen' })

  const { credentials } = await api.newUser('viewer')
  const phone = await visit(url, undefined, PHONE)
  await phone.getByLabel('E-mail').fill(credentials.email)
  await phone.getByLabel('Password').fill(credentials.password)
  await button(phone, 'Sign in').tap()
  await expect(fact(dialog(phone), 'Reference')).toHaveText('6205-2RS')
  await expect(dialog(phone).getByRole('list', { name: 'Stock' })).toContainText(/4North plant\s*Bin A-12/)
  await expectSound(phone)
  await button(phone, 'Fitting guide 6205').tap()
  await expect(phone.getByRole('img', { name: 'Page 1' })).toHaveAttribute('aria-busy', 'false')
})

test('a fault is reported with a photo, and finishing its task lowers the stock', async ({ api, visit }) => {
  const { machine, link } = await demoBearing(api)
  const replacements = async () => (await api.get(`links/${link.id}/replacements`)).totalItems
  const before = await replacements()
  const page = await visit(`machines/${machine.id}`, await api.newUser('viewer'), PHONE)
  await expect(line(page, /6205/)).toContainText('In stock')
  await expect(line(page, /Shaft seal/)).toContainText('Other site')
  await line(page, /6205/).tap()
  await button(dialog(page), 'Report a fault').tap()
  await dialog(page).getByLabel('What is wrong?').fill('Noisy bearing')
  await pickFiles(dialog(page), { 'bearing.png': PNG }, 'Take a photo')
  await expectSound(page)
  await submit(page, 'No, it runs')

  await expect(page).toHaveURL(/tasks\//)
  await expect(button(page, 'bearing.png')).toBeVisible()
  await expect(button(page, 'Fitting guide 6205')).toBeVisible()
  await page.reload()
  await button(page, 'Finish').tap()
  await page.getByRole('checkbox', { name: /^Replaced:/ }).tap()
  await expectSound(page)
  await submit(page, 'Finish')
  await expect(fact(page, 'Status')).toContainText('Done')
  await expect(page.getByRole('list', { name: 'Parts used' })).toContainText('3 in stock')
  await expect(page.getByRole('list', { name: 'Stock' })).toContainText('3North plant')

  expect(await replacements()).toBe(before + 1)

  await button(page, 'Reopen').tap()
  await page.getByRole('checkbox', { name: 'Put its parts back in stock' }).tap()
  await submit(page, 'Reopen')
  await expect(page.getByRole('list', { name: 'Stock' })).toContainText('4North plant')
  expect(await replacements()).toBe(before)
})

test('a fault on a whole machine reaches the home page, as does a part below its minimum', async ({
  api,
  visit,
}) => {
  const [machine, piece] = [await api.machine(), await api.item('piece')]
  const phone = await visit(`machines/${machine.id}`, await api.newUser('viewer'), PHONE)
  await button(phone, 'Report a fault').tap()
  await dialog(phone).getByLabel('What is wrong?').fill('It will not start')
  await submit(phone, 'Yes, stopped')
  await fact(phone, 'Machine').getByRole('link').tap()
  await expect(phone.getByText(/^Stopped since/)).toBeVisible()
  await button(phone, 'Report a fault').tap()
  await expect(dialog(phone).getByRole('list', { name: /Already reported/ })).toContainText(
    'It will not start',
  )

  const page = await visit(`pieces/${piece.id}?tab=stock`, api)
  await button(page, 'Bin and minimum').click()
  await dialog(page).getByLabel('Minimum').fill('2')
  await expect(dialog(page).getByRole('combobox', { name: 'Site' })).toContainText(machine.siteName)
  await submit(page)
  await page.getByRole('link', { name: 'Home' }).click()
  await expect(page.getByRole('list', { name: 'Open faults' })).toContainText('It will not start')
  await expect(page.getByRole('list', { name: 'Parts to order' })).toContainText('2 short')
  await expect(page.getByRole('list', { name: 'Machines down' })).toContainText(machine.name)
  await expectSound(page)
})

test('a comment becomes a task, which moves across the board and recurs', async ({ api, visit }) => {
  const machine = await api.machine({ name: 'Oven' })
  await api.post('comments', { content: 'Door sticks', entityType: 'machine', entityId: machine.id })
  const page = await visit('', api)
  await button(page, 'Make a task').click()
  await button(page, 'Edit the task').click()
  await dialog(page).getByLabel('Due date').fill('2020-01-31')
  await choose(dialog(page), 'Repeats', 'Every month')
  await choose(dialog(page), 'Assigned to', 'Admin')
  await submit(page)
  await page.getByRole('link', { name: 'Home' }).click()
  await expect(page.getByRole('list', { name: 'My tasks' })).toContainText('Overdue')

  await page.goto('tasks')
  await tab(page, 'Board').click()
  const column = (name) => page.getByRole('region', { name, exact: true })
  await column('To do')
    .getByRole('listitem')
    .dragTo(column('In progress'), { sourcePosition: { x: 4, y: 20 } })
  await expect(column('In progress')).toContainText('Door sticks')
  await act(column('In progress'), 'Door sticks', 'Move to Done')
  await submit(page, 'Finish')
  await expect(column('To do')).toContainText('Feb 29, 2020')
  await expectSound(page)

  await page.goto(`machines/${machine.id}`)
  await expect(page.getByRole('link', { name: '1 task is overdue' })).toBeVisible()
  expect((await api.get('comments?status=open')).totalItems).toBe(0)
})

test('a comment whose answer is lost waits, and is not posted twice', async ({ api, visit }) => {
  const machine = await api.machine()
  const page = await visit(`machines/${machine.id}?tab=comments`, api, PHONE)
  await page.getByLabel('Add a comment').fill('Said once')
  await pickFiles(page, { 'trace.bin': noise(100) })
  // The server gets the request. Its answer is dropped on the way back.
  await page.evaluate(() => {
    const status = Object.getOwnPropertyDescriptor(XMLHttpRequest.prototype, 'status')
    const response = Object.getOwnPropertyDescriptor(XMLHttpRequest.prototype, 'response')
    Object.defineProperties(XMLHttpRequest.prototype, {
      status: { get: () => 0 },
      response: { get: () => null },
    })
    window.mendNetwork = () => Object.defineProperties(XMLHttpRequest.prototype, { status, response })
  })
  await button(page, 'Post').tap()
  await expect(page.getByRole('list', { name: 'Not sent yet' })).toContainText(/Said once.*trace.bin/)
  expect((await api.get('comments')).totalItems).toBe(1)

  await page.evaluate(() => void window.mendNetwork())
  await expect(page.getByRole('list', { name: 'Not sent yet' })).toHaveCount(0, { timeout: 60_000 })
  await expect(page.getByRole('article')).toHaveText([/Said once.*trace.bin/])
})

test('Chromium finds the app installable', async ({ api, visit }) => {
  const page = await visit('', api, PHONE)
  await expect(page.getByRole('heading', { name: 'Today' })).toBeVisible()
  const session = await page.context().newCDPSession(page)
  const { errors, data } = await session.send('Page.getAppManifest')
  expect([errors, JSON.parse(data).display]).toEqual([[], 'standalone'])
  for (const { src, sizes } of JSON.parse(data).icons) {
    const { width, height } = await sharp(await (await page.request.get(src)).body()).metadata()
    expect(`${width}x${height}`).toBe(sizes)
  }
})
