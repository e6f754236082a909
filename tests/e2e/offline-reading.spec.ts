import { codeOf } from '../support/labels'
import { startLossyProxy } from '../support/lossy-proxy'
import { goWithin, stored } from '../support/phone'
import { act, button, dialog, expect, expectSound, fact, submit, tab } from './fixtures'
import { banner, plantWithJob, test, untilHeld } from './offline-fixtures'

test.describe('under a sub-path', () => {
  test.use({ settings: { NUXT_APP_BASE_URL: '/tools/plant/' } })

  test('with the server stopped, the app opens on my task, a label, a search and a kept manual', async ({
    stoppable,
    newPhone,
  }) => {
    const { api } = stoppable
    const { press, belt, link, task, technician } = await plantWithJob(api)
    const [saw, lathe] = [
      await api.machine({ name: 'Saw', siteId: press.siteId }),
      await api.machine({ siteId: press.siteId }),
    ]
    const { page } = await newPhone(stoppable.url, technician)
    await page.goto(`machines/${saw.id}`)
    await untilHeld(page, task, press, belt, saw)
    await expect.poll(() => api.names('documents?q=tension'), { timeout: 120_000 }).toEqual(['belt.pdf'])
    await page.goto(`machines/${press.id}`)
    await act(page, 'Press', 'Keep on this device')
    await expect(dialog(page)).toContainText(/1 machine · 1 file, \d/)
    await submit(page, 'Keep')
    await expect
      .poll(async () => (await stored(page, 'held', 'files')).map(({ url }) => url))
      .toContainEqual(expect.stringMatching(/file$/))
    await stoppable.stop()

    await page.goto('')
    await expect(banner(page)).toContainText(/No connection. This is what the device held .+ ago./)
    await page.getByRole('link', { name: 'Check the belt' }).first().tap()
    await expect(page.getByRole('checkbox', { name: 'Lock out' })).toBeVisible()
    await expectSound(page)

    await page.goto(`q/${codeOf(link)}`)
    await expect(fact(dialog(page), 'Tension')).toHaveText('420 N')
    await expect(dialog(page).getByRole('list', { name: 'Stock' })).toContainText(/4North\s*Bin A-12/)
    await button(page, 'belt.pdf').tap()
    await expect(page.getByRole('img', { name: 'Page 1' })).toHaveAttribute('aria-busy', 'false')

    await page.goto(`machines/${lathe.id}`)
    await expect(page.getByText('This is not on the device.')).toBeVisible()
    await page.goto('categories')
    await expect(banner(page)).toContainText('This page needs the server.')
    await page.goto('machines')
    await expect(page.getByRole('main').getByRole('link', { name: /^(Press|Saw)/ })).toHaveCount(2)
    await page.keyboard.press('Control+k')
    for (const q of ['htd8m1200', 'crantee', 'a-12']) {
      await dialog(page).getByRole('textbox').fill(q)
      await expect(page.getByRole('option').first()).toContainText(/Courroie crantée.*Press/)
    }
    await page.getByRole('option').first().tap()
    await tab(page, 'Where used').tap()
    await expect(page.getByRole('main')).toContainText('420 N')

    await stoppable.start()
    await expect(banner(page)).toHaveCount(0)
  })
})

test('a refresh fetches what changed, a dead signal falls back, and withdrawn access is wiped', async ({
  api,
  server,
  newPhone,
}) => {
  const { press, belt, link, task, technician } = await plantWithJob(api)
  await expect.poll(() => api.names('documents?q=tension'), { timeout: 120_000 }).toEqual(['belt.pdf'])
  const proxy = await startLossyProxy(server.url)
  const { page } = await newPhone(proxy.url, technician)
  await page.goto('device')
  await untilHeld(page, task, press, belt)
  const hashes = async () =>
    Object.fromEntries((await stored(page, 'held', 'summaries')).map(({ type, savedAt }) => [type, savedAt]))
  const before = await hashes()
  await api.patch('stock', { itemId: belt.id, siteId: press.siteId, bin: 'B-7' })
  await button(page, 'Refresh now').tap()
  await expect.poll(hashes).toEqual({ ...before, item: expect.not.closeTo(before.item) })

  proxy.fateOf = () => 'hang'
  await page.goto(`q/${codeOf(link)}`)
  await expect(dialog(page).getByRole('list', { name: 'Stock' })).toContainText('Bin B-7')
  proxy.fateOf = () => ({ type: 'text/html', body: '<p>Sign in to the guest network</p>' })
  await dialog(page).getByRole('link', { name: 'Check the belt' }).tap()
  await expect(page.getByRole('checkbox', { name: 'Lock out' })).toBeVisible()

  await api.patch(`users/${technician.user.id}`, { siteIds: [(await api.site()).id] })
  proxy.fateOf = () => 'pass'
  await expect
    .poll(async () => JSON.stringify(await stored(page, 'held', 'packs')), { timeout: 60_000 })
    .not.toContain(press.id)
  await expect(page.getByRole('checkbox', { name: 'Lock out' })).toHaveCount(0)
  proxy.fateOf = () => 'loseRequest'
  await goWithin(page, `/machines/${press.id}`)
  await expect(page.getByText('This is not on the device.')).toBeVisible()
  proxy.fateOf = () => 'pass'
  await page.goto('device')
  await expect(fact(page, 'Machines')).toHaveText('0')
  proxy.close()
})

test('a label that is not held takes a fault, and a mistyped reading is corrected', async ({
  stoppable,
  newPhone,
}) => {
  const { api } = stoppable
  const { press, belt, meter, task, technician } = await plantWithJob(api)
  const pump = await api.link(await api.machine({ siteId: press.siteId }), await api.item('composant'))
  await api.post(`meters/${meter.id}/readings`, {
    value: 100,
    at: new Date(Date.now() - 86_400_000).toISOString(),
  })
  const { page } = await newPhone(stoppable.url, technician)
  await page.goto(`tasks/${task.id}`)
  await untilHeld(page, task, press, belt)
  await stoppable.stop()

  await button(page, 'Enter a reading').tap()
  await dialog(page).getByLabel('Reading').fill('11000')
  await submit(page)
  await page.goto(`q/${codeOf(pump)}`)
  await button(page, 'Report a fault on what this label marks').tap()
  await page.getByLabel('What is wrong?').fill('It leaks')
  await button(page, 'Yes, stopped').tap()
  await expect(page.getByRole('heading', { name: 'It leaks' })).toBeVisible()

  await stoppable.start()
  await page.goto('device')
  await button(page, 'Correct').tap()
  await dialog(page).getByLabel('Reading').fill('110')
  await submit(page, 'Send')
  await expect(page.getByText('The server has all that you did here.')).toBeVisible()
  expect((await api.get(`meters/${meter.id}`)).value).toBe('110')
  expect((await api.get('tasks?type=fault')).items).toMatchObject([{ linkId: pump.id, stopped: true }])
})

test('the label of a merged part opens its twin, and a machine is down until its waiting fault is finished', async ({
  stoppable,
  newPhone,
}) => {
  const { api } = stoppable
  const { press, belt, task, technician } = await plantWithJob(api)
  const twin = await api.item('piece', { name: 'Old belt' })
  await api.post(`pieces/${belt.id}/merge`, { ids: [twin.id] })
  const { page } = await newPhone(stoppable.url, technician)
  await page.goto(`machines/${press.id}`)
  await untilHeld(page, task, press, belt)
  await stoppable.stop()

  await page.goto(`q/${codeOf(twin)}`)
  await expect(page.getByRole('heading', { name: 'Courroie crantée' })).toBeVisible()

  await page.goto(`machines/${press.id}`)
  await button(page, 'Report a fault').first().tap()
  await page.getByLabel('What is wrong?').fill('It jams')
  await button(page, 'Yes, stopped').tap()
  await expect(page.getByRole('heading', { name: 'It jams' })).toBeVisible()
  await page.goto(`machines/${press.id}`)
  const down = page.getByRole('status').filter({ hasText: 'It jams' })
  await down.getByRole('link').tap()
  await button(page, 'Finish').tap()
  await submit(page, 'Finish')
  await page.goto(`machines/${press.id}`)
  await expect(banner(page)).toContainText('2 changes wait to be sent.')
  await expect(page.getByRole('main')).toContainText('Courroie crantée')
  await expect(down).toHaveCount(0)
})
