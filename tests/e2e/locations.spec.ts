import { act, button, choose, dialog, expect, expectSound, fact, submit, tab, test } from './fixtures'

test('machines are placed in nested locations, grouped, filtered and retired', async ({ api, visit }) => {
  const site = await api.site({ name: 'North' })
  const lathe = await api.machine({ name: 'Lathe', siteId: site.id })
  await api.machine({ name: 'Boiler', siteId: site.id })
  const page = await visit(`sites/${site.id}`, api)

  await tab(page, 'Locations').click()
  await button(page, 'New location').click()
  await dialog(page).getByLabel('Name').fill('Hall')
  await submit(page)
  await act(page, 'Hall', 'Add a location inside')
  await dialog(page).getByLabel('Name').fill('Line 1')
  await submit(page)
  await expect(page.getByRole('list', { name: 'Locations' }).getByRole('link')).toHaveText(['Hall', 'Line 1'])
  await expectSound(page)

  await page.goto(`machines/${lathe.id}`)
  await button(page, 'Edit').click()
  await choose(dialog(page), 'Location', 'Hall › Line 1')
  await choose(dialog(page), 'Criticality', 'A – high')
  await submit(page)
  await expect(fact(page, 'Location')).toHaveText('Hall › Line 1')

  await page.goto('machines')
  await expect(page.getByRole('switch', { name: 'Group by location' })).toBeChecked()
  await expect(page.getByRole('row').filter({ hasNotText: 'Reference' })).toContainText([
    'North',
    'Boiler',
    'North › Hall › Line 1',
    'Lathe',
  ])
  await choose(page, 'Location', /^Hall\s*North$/)
  await expect(page.getByRole('link', { name: 'Boiler' })).toHaveCount(0)
  await expectSound(page)

  await page.getByRole('link', { name: 'Lathe' }).click()
  await act(page, 'Lathe', 'Retire')
  await expect(page.getByText('This machine is retired.')).toBeVisible()
  await page.goto('machines')
  await expect(page.getByRole('table').getByRole('link')).toHaveText(['Boiler'])
  await button(page, 'Filters').click()
  await choose(page, 'Machines shown', /^Retired$/)
  await expect(page.getByRole('table').getByRole('link')).toHaveText(['Lathe'])
})

test('many sites are chosen in a menu', async ({ api, visit }) => {
  for (const name of 'ABCDEFG')
    await api.machine({ name: `Pump ${name}`, siteId: (await api.site({ name: `Depot ${name}` })).id })
  const page = await visit('machines', api)
  await page.getByRole('main').getByLabel('Sites', { exact: true }).click()
  for (const name of ['Depot B', 'Depot G']) await page.getByRole('option', { name }).click()
  await page.keyboard.press('Escape')
  await expect(page.getByRole('link', { name: /^Pump/ })).toHaveText(['Pump B', 'Pump G'])
  await expectSound(page)
})
