import { PDFDocument } from 'pdf-lib'
import { formOf } from '../support/client'
import { PNG } from '../support/files'
import { codeOf } from '../support/labels'
import { act, button, choose, dialog, expect, fact, PHONE, pickFiles, submit, tab, test } from './fixtures'

test('a plan applies to every machine of a category', async ({ api, visit }) => {
  const { id: categoryId } = await api.category('machine', { name: 'Pumps' })
  await api.machine({ name: 'Feed pump', categoryId })
  await api.machine({ name: 'Oven' })
  const page = await visit('plans', api)
  await button(page, 'New plan').click()
  await dialog(page).getByLabel('What is to be done?').fill('Clean the strainer')
  await choose(dialog(page), 'Applies to', 'Every machine of a category')
  await choose(dialog(page), 'Category', 'Pumps')
  await submit(page)
  await expect(fact(page, 'Applies to')).toContainText('Pumps')
  await expect(page.getByRole('link', { name: 'Feed pump' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'See the task' })).toHaveCount(1)
})

test("a plan of a catalog item shows each installation's setting and limit", async ({ api, visit }) => {
  const valves = await api.category('piece')
  const inBar = { type: 'number', unit: 'bar', machineContextOnly: true }
  const pressure = await api.field(valves, { name: 'Pressure', ...inBar })
  const ceiling = await api.field(valves, { name: 'Ceiling', ...inBar })
  const valve = await api.item('piece', { name: 'Relief valve', categoryId: valves.id })
  await api.link(await api.machine({ name: 'Press' }), valve, {
    values: { [pressure.id]: 6, [ceiling.id]: 8 },
  })
  await api.link(await api.machine({ name: 'Saw' }), valve, { values: { [pressure.id]: 4, [ceiling.id]: 5 } })
  const page = await visit('plans', api)
  await button(page, 'New plan').click()
  await dialog(page).getByLabel('What is to be done?').fill('Test the valve')
  await choose(dialog(page), 'Applies to', 'Every installation of a part')
  await choose(dialog(page), 'Part', 'Relief valve')
  await button(page, 'Add a step').click()
  await page.getByLabel('Step 1', { exact: true }).fill('Opens at')
  await choose(dialog(page), 'Type of step 1', 'Number')
  await choose(dialog(page), 'Setting to show', 'Pressure')
  await choose(dialog(page), 'Maximum from', 'Ceiling')
  await dialog(page).getByLabel('Or the setting ±').fill('0.5')
  await submit(page)
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(/Pressure.*0\.5.*Ceiling/)
  await page.getByRole('row', { name: 'Saw' }).getByRole('link', { name: 'See the task' }).click()
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(
    'Pressure: 4 bar · at least 3.5 bar · at most 5 bar',
  )
})

test('a site opens to reports with no account, which are joined to a task or declined', async ({
  api,
  visit,
}) => {
  const site = await api.site()
  const machine = await api.machine({ name: 'Press', siteId: site.id })
  const task = await api.post('tasks', { title: 'Mend the leak', machineId: machine.id })
  const page = await visit(`sites/${site.id}`, api)
  await button(page, 'Edit').click()
  await dialog(page).getByRole('switch', { name: 'Reports with no account' }).click()
  await submit(page)
  await expect(fact(page, 'Reports with no account')).toHaveText('Yes')
  for (const description of ['Oil on the floor', 'The radio is too loud'])
    await api.with({ cookie: '' }).post(`public/labels/${codeOf(machine)}/requests`, formOf({ description }))

  await page.goto('')
  const requests = page.getByRole('list', { name: 'Requests waiting' }).getByRole('listitem')
  await button(requests.filter({ hasText: 'Oil' }), 'Join to a task').click()
  await page.getByRole('menuitem', { name: 'Mend the leak' }).click()
  await expect(requests).toHaveText([/radio/])
  await button(page, 'Decline').click()
  await expect(requests).toHaveCount(0)
  await page.goto(`tasks/${task.id}`)
  await expect(page.getByText('Oil on the floor')).toBeVisible()
})

test('a task is timed and photographed, and its time costs the hourly rate', async ({ api, visit }) => {
  const bolt = await api.item('piece', { price: 4 })
  const steps = [{ text: 'The guard, refitted', type: 'photo' }]
  const { id } = await api.post('tasks', { title: 'Refit the guard', steps, parts: [{ itemId: bolt.id }] })
  const page = await visit('sites', api, PHONE)
  await button(page, 'Set the currency and the hourly rate').click()
  await dialog(page).getByLabel('Hourly rate').fill('45')
  await submit(page)

  await page.goto(`tasks/${id}`)
  await button(page, 'Start the timer').click()
  await expect(page.getByText('Running since')).toBeVisible()
  await pickFiles(page.getByRole('list', { name: 'Steps' }), { 'guard.png': PNG }, 'Take a photo')
  await page.getByRole('link', { name: 'See the photo' }).click()
  await expect(dialog(page).getByRole('img', { name: 'guard.png' })).toBeVisible()
  await page.keyboard.press('Escape')
  await button(page, 'Stop the timer').click()
  await expect(button(page, 'Start the timer')).toBeVisible()
  await button(page, 'Finish').click()
  await dialog(page).getByLabel('Minutes').fill('90')
  await submit(page, 'Finish')
  await expect(fact(page, 'Cost')).toContainText(/71\.50.*Time spent: .?67\.50/s)
})

test('a stock movement is reversed once, on a tab that a phone scrolls into view', async ({ api, visit }) => {
  const belt = await api.item('piece', { name: 'Belt' })
  const shelf = { itemId: belt.id, siteId: (await api.site()).id }
  await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 5 })
  await api.post('stock/movements', { ...shelf, type: 'use', quantity: 2 })
  const page = await visit(`pieces/${belt.id}?tab=history`, api, PHONE)
  await expect(tab(page, 'Stock')).toContainText('3')
  await expect(tab(page, 'History')).toBeInViewport({ ratio: 0.9 })
  await tab(page, 'Stock').click()
  const movements = page.getByRole('list', { name: 'Movements' })
  await act(movements, 'Used', 'Reverse this movement')
  await expect(movements.getByRole('listitem').first()).toContainText(/Reversal.*\+2.*5 in stock/)
  await movements.getByRole('button', { name: 'Actions for Used' }).click()
  await expect(page.getByRole('menuitem', { name: 'Reverse this movement' })).toBeDisabled()
  await page.keyboard.press('Escape')
})

test('a task takes an estimate and parts in its form, and prints as a clean sheet', async ({
  api,
  visit,
}) => {
  await api.item('piece', { name: 'Belt' })
  const { id } = await api.post('tasks', { title: 'Change the belt', steps: ['Lock out'] })
  const page = await visit(`tasks/${id}`, api)
  await button(page, 'Edit the task').click()
  await dialog(page).getByLabel('Estimate, in minutes').fill('45')
  await button(page, 'Add a part').click()
  await choose(dialog(page), 'From the catalog', 'Belt')
  await submit(page)

  await act(page, 'Change the belt', 'Job sheet')
  await expect(button(page, 'Print')).toBeVisible()
  await page.emulateMedia({ media: 'print' })
  await expect(fact(page, 'Estimate')).toContainText('45')
  await expect(page.getByRole('list', { name: 'Parts needed' })).toContainText('Belt')
  // Counted at once, because the toast of the save leaves by itself.
  expect(await page.getByRole('button').count()).toBe(0)
  expect((await PDFDocument.load(await page.pdf())).getPageCount()).toBe(1)
})
