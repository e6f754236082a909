import { noise, PNG } from '../support/files'
import { startLossyProxy } from '../support/lossy-proxy'
import { goWithin, PLAIN_HOST, stored, unsentOn } from '../support/phone'
import { act, button, choose, dialog, expect, expectSound, pickFiles, submit } from './fixtures'
import { banner, plantWithJob, signIn, test, untilHeld } from './offline-fixtures'

async function comment(page, text, files) {
  await page.getByLabel('Add a comment').fill(text)
  if (files) await pickFiles(page.locator('form'), files)
  await button(page, 'Post').tap()
}

async function enter(page, label, value) {
  await page.getByRole('textbox', { name: label }).fill(value)
  await page.keyboard.press('Enter')
}

const unsentLines = (page) => page.getByRole('region', { name: 'Not sent yet' }).getByRole('listitem')

test('a day of work with the server stopped outlasts a killed browser, an ended sign-in and a month', async ({
  stoppable,
  newPhone,
}) => {
  const { api } = stoppable
  const { press, belt, meter, task, technician } = await plantWithJob(api)
  const phone = await newPhone(stoppable.url, technician)
  let { page } = phone
  await page.goto(`machines/${press.id}`)
  await untilHeld(page, task, press, belt)
  await stoppable.stop()

  await button(page, 'Report a fault').first().tap()
  await page.getByLabel('What is wrong?').fill('Oil on the floor')
  await pickFiles(dialog(page), { 'oil.png': PNG })
  await expect.poll(() => stored(page, 'work', 'drafts')).toHaveLength(3)
  await page.reload()
  await expect(page.getByLabel('What is wrong?')).toHaveValue('Oil on the floor')
  await button(page, 'Yes, stopped').tap()
  await expect(page.getByRole('heading', { name: 'Oil on the floor' })).toBeVisible()
  await comment(page, 'It is the hose')
  await expect(page.getByRole('list', { name: 'Not sent yet' })).toHaveText([
    /Waiting.*oil.png/,
    /Waiting.*It is the hose/,
  ])
  await expectSound(page)
  await button(page, 'Finish').tap()
  await submit(page, 'Finish')

  await page.goto(`tasks/${task.id}`)
  await page.getByRole('checkbox', { name: 'Lock out' }).tap()
  await enter(page, 'Play', '2.5')
  await expect(page.getByText('Out of limits.')).toBeVisible()
  await pickFiles(page.getByRole('list', { name: 'Steps' }), { 'wear.png': PNG }, 'Take a photo')
  await button(page, 'Enter a reading').tap()
  await dialog(page).getByLabel('Reading').fill('1520')
  await submit(page)
  await expect(page.getByRole('region', { name: 'Hours' })).toContainText(/1520.*Waiting/)
  await button(page, 'Take').tap()
  await submit(page, 'Take')
  await expect(page.getByRole('list', { name: 'Stock' })).toContainText(/^3North/)
  await button(page, 'Finish').tap()
  await button(dialog(page), '30\u00a0min').tap()
  await submit(page, 'Finish')
  await expect(banner(page)).toContainText('11 changes wait to be sent.')

  await phone.kill()
  await stoppable.start()
  page = await phone.start()
  await page.clock.setSystemTime(Date.now() + 31 * 86_400_000)
  await page.goto('device')
  await expect(page.getByText('This device keeps 11 unsent changes.')).toBeVisible()
  await signIn(page, technician)
  await expect(page.getByText('The server has all that you did here.')).toBeVisible()

  const [fault] = (await api.get('tasks?type=fault')).items
  expect(fault).toMatchObject({
    title: 'Oil on the floor',
    status: 'done',
    attachmentCount: 1,
    commentCount: 1,
  })
  expect(Math.round((Date.now() - Date.parse(fault.createdAt)) / 86_400_000)).toBe(31)
  const [photo] = (await api.get(`documents?taskId=${task.id}`)).items
  expect(await api.bytes(photo.fileUrl)).toEqual(PNG)
  expect(await api.get(`tasks/${task.id}`)).toMatchObject({
    ...{ status: 'done', minutes: 30 },
    steps: [{ value: 'true' }, { value: '2.5' }, { value: photo.id }],
  })
  expect((await api.get(`meters/${meter.id}/readings`)).items).toMatchObject([{ value: '1520' }])
  expect((await api.get(`stock?itemId=${belt.id}`)).items).toMatchObject([{ quantity: '3' }])
})

test('over plain HTTP the queue works, and what is refused stays until it is settled', async ({
  api,
  server,
  newPhone,
}) => {
  const { press, belt, task, technician } = await plantWithJob(api)
  const doomed = await api.post('tasks', { title: 'Doomed', machineId: press.id })
  const proxy = await startLossyProxy(server.url)
  const { page } = await newPhone(proxy.url.replace('127.0.0.1', PLAIN_HOST), technician)
  const appFiles = await (await fetch(`${server.url}app-files.json`)).json()
  const isWarm = page.waitForEvent('requestfinished', {
    predicate: (one) => one.url().endsWith(appFiles.at(-1)) && one.resourceType() === 'fetch',
    timeout: 60_000,
  })
  await page.goto('')
  await untilHeld(page, task, doomed, belt)
  await isWarm
  proxy.fateOf = () => 'loseRequest'

  await goWithin(page, `/tasks/${doomed.id}`)
  await comment(page, 'The guard is cracked', { 'guard.png': PNG })
  await button(page, 'Finish').tap()
  await dialog(page).getByLabel('What was done').fill('Taped for now')
  await submit(page, 'Finish')
  await goWithin(page, `/tasks/${task.id}`)
  await enter(page, 'Play', '1')
  await button(page, 'Take').tap()
  await dialog(page).getByLabel('Quantity').fill('3')
  await submit(page, 'Take')

  await api.delete(`tasks/${doomed.id}`)
  await api.patch(`tasks/${task.id}/steps/${task.steps[1].id}`, { value: 2 })
  await api.post('stock/movements', { type: 'use', itemId: belt.id, siteId: press.siteId, quantity: 2 })
  proxy.fateOf = () => 'pass'
  await expect(banner(page)).toContainText('3 changes were not accepted')
  await banner(page).getByRole('link').tap()
  await expect(unsentLines(page)).toHaveText([
    /The guard is cracked.*guard.png.*Its record has been deleted/,
    /Waits for an earlier one.*Taped for now/,
    /Play → 1 mm.*has filled in this step/,
    /Courroie crantée → 3.*2/,
  ])
  await expectSound(page)

  await button(unsentLines(page).first(), 'Post as a comment').tap()
  await submit(page, 'Send')
  await button(page, 'Send anyway').tap()
  await button(page, 'Correct').tap()
  await dialog(page).getByLabel('Quantity').fill('2')
  await submit(page, 'Send')
  await expect(page.getByText('The server has all that you did here.')).toBeVisible()
  expect((await api.get(`comments?machineId=${press.id}`)).items).toMatchObject([
    {
      content: expect.stringMatching(/Doomed[^]*The guard is cracked[^]*Taped for now/),
      documents: [{ name: 'guard.png' }],
    },
  ])
  expect((await api.get(`tasks/${task.id}`)).steps[1].value).toBe('1')
  expect((await api.get(`stock?itemId=${belt.id}`)).items).toMatchObject([{ quantity: '0' }])
  proxy.close()
})

test('a shared phone keeps unsent work for its author alone, and says when it is full', async ({
  api,
  server,
  newPhone,
}) => {
  const { press, belt, task, technician } = await plantWithJob(api)
  const [saw, colleague] = [
    await api.machine({ name: 'Saw', siteId: press.siteId }),
    await api.newUser('viewer'),
  ]
  const proxy = await startLossyProxy(server.url)
  const { page, context } = await newPhone(proxy.url, technician)
  const devtools = await context.newCDPSession(page)
  await devtools.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(proxy.url).origin,
    quotaSize: 2 ** 24,
  })
  await page.goto(`machines/${saw.id}?tab=comments`)
  await untilHeld(page, task, belt, saw)
  proxy.fateOf = () => 'loseRequest'

  await comment(page, 'Blade is dull', { 'blade.bin': noise(2 ** 24) })
  await expect(page.getByRole('main').getByRole('alert')).toContainText(
    'This device is full, so this was not saved.',
  )
  await button(page, 'Remove blade.bin').tap()
  await button(page, 'Post').tap()
  await expect(page.getByLabel('Add a comment')).toHaveValue('')
  await button(page, 'Report a fault').first().tap()
  await page.getByLabel('What is wrong?').fill('Smoke')
  await button(page, 'No, it runs').tap()
  await expect(page.getByRole('heading', { name: 'Smoke' })).toBeVisible()

  async function signOut({ user }) {
    await page.getByRole('button', { name: 'Open sidebar' }).tap()
    await button(page, user.name).tap()
    await page.getByRole('menuitem', { name: 'Sign out' }).tap()
  }
  await signOut(technician)
  await expect(dialog(page)).toContainText('2 changes wait to be sent.')
  await button(dialog(page), 'Sign out').tap()
  await expect(page.getByText('Signing in needs the server')).toBeVisible()
  expect(await stored(page, 'held', 'packs')).toEqual([])

  proxy.fateOf = () => 'pass'
  await signIn(page, colleague)
  expect((await technician.fetch('tasks')).status).toBe(401)
  await goWithin(page, '/device')
  await expect(page.getByText('The server has all that you did here.')).toBeVisible()
  expect([(await api.get('comments')).totalItems, (await unsentOn(page)).length]).toEqual([0, 2])
  await signOut(colleague)

  await api.delete(`machines/${saw.id}`)
  await signIn(page, technician)
  await banner(page).getByRole('link', { name: '2 changes were not accepted' }).tap()
  await button(page, 'Choose another machine').tap()
  await choose(dialog(page), 'Machine', 'Press')
  await submit(page, 'Send')
  await act(page, 'Comment', 'Discard')
  await button(dialog(page), 'Discard').tap()
  await expect(page.getByText('The server has all that you did here.')).toBeVisible()
  expect((await api.get('tasks?type=fault')).items).toMatchObject([
    { machineId: press.id, createdById: technician.user.id },
  ])
  proxy.close()
})

test('a write that an older release queued is sent, and a new service worker takes over', async ({
  api,
  server,
  newPhone,
}) => {
  const machine = await api.machine()
  const proxy = await startLossyProxy(server.url)
  const { page } = await newPhone(proxy.url, api)
  // The first layout of the queue, and a worker of another release that holds nothing.
  proxy.fateOf = ({ url }) => ({ type: url.endsWith('.js') ? 'text/javascript' : 'text/html', body: '' })
  await page.goto('')
  await page.evaluate(
    async ([userId, id]) => {
      await navigator.serviceWorker.register('sw.js').then(() => navigator.serviceWorker.ready)
      const opening = indexedDB.open('millwright-work:/', 1)
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore('drafts')
        opening.result.createObjectStore('device').put('old-queue', 'queueId')
        const writes = opening.result.createObjectStore('writes', {
          keyPath: 'position',
          autoIncrement: true,
        })
        writes.createIndex('userId', 'userId')
        writes.add({
          ...{
            kind: 'comment',
            method: 'POST',
            path: 'comments',
            key: 'old',
            userId,
            subjectId: id,
            text: 'From before',
          },
          ...{ queuedAt: Date.now(), page: { title: 'Press', path: '/' } },
          body: { content: 'From before', entityType: 'machine', entityId: id },
          upload: { part: 'files', files: [new File(['old'], 'old.txt')] },
        })
      }
      await new Promise((resolve) => (opening.onsuccess = resolve))
    },
    [api.user.id, machine.id],
  )

  proxy.fateOf = () => 'pass'
  await page.goto(`machines/${machine.id}?tab=comments`)
  await expect(page.getByRole('article')).toHaveText([/From before.*old.txt/])
  await untilHeld(page, machine)
  const isNewestActive = () =>
    page.evaluate(async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.ready
      return !installing && !waiting && active.state === 'activated' && (await caches.keys()).length > 0
    })
  await expect.poll(isNewestActive, { timeout: 60_000 }).toBe(true)
  proxy.close()
  await page.reload()
  await expect(page.getByRole('article')).toHaveText([/From before/])
})
