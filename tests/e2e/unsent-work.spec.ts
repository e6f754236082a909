import { stored, unsentOn } from '../support/phone'
import { button, choose, dialog, expect, PHONE, pickFiles, submit, test } from './fixtures'
import { banner } from './offline-fixtures'

test('a step that is refused after its page was left stays, and a replaced counter settles it', async ({
  api,
  visit,
}) => {
  const machine = await api.machine()
  const meter = await api.post('meters', { machineId: machine.id, name: 'Hours' })
  await api.post(`meters/${meter.id}/readings`, { value: 1100, at: '2020-01-01T00:00:00Z' })
  const task = await api.post('tasks', {
    title: 'Round',
    machineId: machine.id,
    steps: [{ text: 'Counter', type: 'meter' }],
  })
  const page = await visit(`tasks/${task.id}`, api, PHONE)
  const { promise: hasLeft, resolve: leave } = Promise.withResolvers()
  await page.route('**/steps/*', (route) => hasLeft.then(() => route.continue()))
  await page.getByRole('textbox', { name: 'Counter' }).fill('5')
  await page.keyboard.press('Enter')
  await expect.poll(() => unsentOn(page)).toHaveLength(1)
  await page.getByRole('link', { name: 'Today' }).tap()
  await expect(page.getByRole('heading', { name: 'Today' })).toBeVisible()
  leave()

  await banner(page).getByRole('link', { name: '1 change was not accepted' }).tap()
  await button(page, 'Correct').tap()
  await choose(dialog(page), /counter/i, /replaced/i)
  await submit(page, 'Send')
  await expect.poll(() => api.get(`meters/${meter.id}`)).toMatchObject({ value: '5', total: '1105' })
})

test('drafts outlast a second tab and a reload, and a finish is told of an edit', async ({ api, visit }) => {
  const { id: machineId } = await api.machine()
  const task = await api.post('tasks', {
    title: 'Round',
    machineId,
    steps: [{ text: 'Remark', type: 'text' }],
  })
  const page = await visit(`tasks/${task.id}`, api, PHONE)
  page.on('dialog', (question) => question.accept())
  const other = await page.context().newPage()
  await other.goto(`tasks/${task.id}`)
  await expect(other.getByLabel('Add a comment')).toBeVisible()
  await page.getByLabel('Add a comment').fill('Half said')
  await page.getByRole('textbox', { name: 'Remark' }).fill('Crack near the weld')
  await expect.poll(() => stored(page, 'work', 'drafts')).toHaveLength(2)
  await other.getByRole('link', { name: 'Today' }).tap()
  await expect(other.getByRole('heading', { name: 'Today' })).toBeVisible()
  await other.close()

  await page.reload()
  await expect(page.getByLabel('Add a comment')).toHaveValue('Half said')
  await expect
    .poll(async () => (await api.get(`tasks/${task.id}`)).steps[0].value)
    .toBe('Crack near the weld')

  await button(page, 'Finish').tap()
  await api.patch(`tasks/${task.id}`, { description: 'And the belt' })
  await button(dialog(page), 'Finish').tap()
  await expect(dialog(page).getByRole('alert')).toContainText('Someone else changed')
  await submit(page, 'Finish')
  expect((await api.get(`tasks/${task.id}`)).status).toBe('done')
})

test('a reload while a comment is being sent does not bring its draft back', async ({ api, visit }) => {
  const page = await visit(`machines/${(await api.machine()).id}?tab=comments`, api, PHONE)
  page.on('dialog', (question) => question.accept())
  await page.route('**/api/comments', () => undefined, { times: 1 })
  await page.getByLabel('Add a comment').fill('Said once')
  await pickFiles(page, { 'once.txt': Buffer.from('once') })
  await expect.poll(() => stored(page, 'work', 'drafts')).toHaveLength(2)
  await button(page, 'Post').tap()
  await expect.poll(() => unsentOn(page)).toHaveLength(1)

  await page.reload()
  await expect(page.getByRole('article')).toHaveText([/Said once.*once.txt/])
  expect(await stored(page, 'work', 'drafts')).toEqual([])
})
