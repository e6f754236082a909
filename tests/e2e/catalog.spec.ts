import { act, button, choose, dialog, expect, expectSound, fact, PHONE, submit, tab, test } from './fixtures'

const receive = (api, item, site, quantity) =>
  api.post('stock/movements', { type: 'receive', itemId: item.id, siteId: site.id, quantity })

test('a twin is warned of while it is typed, merged from the list of duplicates, and split again', async ({
  api,
  visit,
}) => {
  const kept = await api.item('piece', { name: 'Seal kit', reference: '198017-0100', price: 12 })
  await api.link(await api.machine(), kept)
  const page = await visit('pieces', api)

  await page.getByRole('button', { name: /^New part/ }).click()
  await dialog(page).getByLabel('Name').fill('Kit, seals')
  await dialog(page).getByLabel('Reference', { exact: true }).fill('198017 0100')
  await dialog(page).getByLabel('Price', { exact: true }).fill('14')
  await expect(dialog(page).getByRole('link', { name: 'Seal kit · 198017-0100' })).toBeVisible()
  await submit(page)
  const [twin] = (await api.get('pieces?q=Kit, seals&sort=name')).items

  await page.getByRole('link', { name: 'Duplicates' }).click()
  await button(page, 'Merge…').click()
  await dialog(page).getByRole('radio', { name: /^14/ }).click()
  await expectSound(page)
  await submit(page, 'Merge')
  await expect(page.getByText('No likely duplicate was found.')).toBeVisible()
  expect(await api.get(`pieces/${twin.id}`)).toMatchObject({ id: kept.id, name: 'Seal kit', price: '14' })

  await page.goto(`pieces/${twin.id}?tab=history`)
  await expect(page).toHaveURL(new RegExp(kept.id))
  await button(page, 'Undo the merge').click()
  await expect.poll(() => api.names('pieces')).toEqual(['Kit, seals', 'Seal kit'])
})

test('an empty bin points a technician to what else fits', async ({ api, visit }) => {
  const site = await api.site({ name: 'North' })
  const [bearing, other] = [
    await api.item('piece', { name: 'Bearing' }),
    await api.item('piece', { name: 'Sealed bearing' }),
  ]
  await receive(api, other, site, 3)
  const link = await api.link(await api.machine({ siteId: site.id }), bearing)

  const manager = await visit(`pieces/${bearing.id}?tab=stock`, api)
  await choose(manager, 'Name an equivalent…', 'Sealed bearing')
  await expect(manager.getByRole('link', { name: 'Sealed bearing' })).toBeVisible()

  const phone = await visit(`machines/${link.machineId}?link=${link.id}`, await api.newUser('viewer'), PHONE)
  await expect(phone.getByRole('region', { name: 'What else fits' })).toContainText('3 in stock at North')
})

test('an item is edited from its machine, which is then compared with another', async ({ api, visit }) => {
  const category = await api.category('composant')
  const power = await api.field(category, { name: 'Power', type: 'number', unit: 'kW' })
  const voltage = await api.field(category, {
    name: 'Voltage',
    type: 'number',
    unit: 'V',
    machineContextOnly: true,
  })
  const motor = await api.item('composant', {
    name: 'Motor',
    categoryId: category.id,
    values: { [power.id]: 4 },
  })
  const [left, right] = [
    await api.machine({ name: 'Left press' }),
    await api.machine({ name: 'Right press' }),
  ]
  const link = await api.link(left, motor, { values: { [voltage.id]: 230 } })
  await api.link(right, motor, { values: { [voltage.id]: 400 } })
  await api.link(left, await api.item('piece', { name: 'Guard' }))

  const page = await visit(`machines/${left.id}?link=${link.id}`, api)
  await button(page, 'Edit the catalog item').click()
  const form = page.getByRole('region', { name: 'Edit the catalog item' })
  await expect(form).toContainText('2 installations share these values.')
  await form.getByLabel('Power').fill('5500 W')
  await expectSound(page)
  await button(form, 'Save').click()
  await expect(fact(page, 'Power')).toHaveText('5.5 kW')

  await act(page, 'Left press', 'Compare…')
  await choose(page, 'Compared with', 'Right press')
  await expect(page.getByRole('list', { name: 'Differences' }).getByRole('listitem')).toHaveText([
    /Motor.*230 V.*400 V/,
    /Guard/,
  ])
})

test('a multiple choice, a web address and a link are entered, shown and filtered', async ({
  api,
  visit,
}) => {
  const category = await api.category('piece')
  await api.field(category, { name: 'Fluids', type: 'multiselect', options: ['Oil', 'Water', 'Air'] })
  await api.field(category, { name: 'Web page', type: 'url' })
  await api.field(category, { name: 'Maker', type: 'record' })
  const maker = await api.post('suppliers', { name: 'Valves Inc' })
  const valve = await api.item('piece', { name: 'Valve', categoryId: category.id })
  await api.item('piece', { name: 'Tap', categoryId: category.id })

  const page = await visit(`pieces/${valve.id}`, api)
  await button(page, 'Edit').click()
  await dialog(page).getByLabel('Fluids').click()
  for (const name of ['Air', 'Oil']) await page.getByRole('option', { name }).click()
  await page.keyboard.press('Escape')
  await dialog(page).getByLabel('Web page').fill('www.example.com/valve')
  await choose(dialog(page), 'Maker', 'Valves Inc')
  await submit(page)

  await expect(fact(page, 'Fluids')).toHaveText(/Oil.*Air/)
  await expect(fact(page, 'Web page').getByRole('link')).toHaveAttribute(
    'href',
    'https://www.example.com/valve',
  )
  await expect(fact(page, 'Maker').getByRole('link')).toHaveAttribute('href', `/suppliers/${maker.id}`)

  await page.goto(`pieces?categoryId=${category.id}`)
  await page.getByRole('button', { name: /^Filters/ }).click()
  await page.getByRole('checkbox', { name: 'Air (1)' }).click()
  await expect(page.getByRole('link', { name: 'Tap' })).toHaveCount(0)
  await expect(page.getByRole('link', { name: 'Valve', exact: true })).toBeVisible()
})

test('what is low is ordered, not proposed again, and received in part at the price paid', async ({
  api,
  visit,
}) => {
  const [site, supplier] = [
    await api.site({ name: 'North' }),
    await api.post('suppliers', { name: 'Belts Ltd' }),
  ]
  const belt = await api.item('piece', {
    name: 'V-belt',
    price: 10,
    suppliers: [{ supplierId: supplier.id }],
  })
  await api.patch('stock', { itemId: belt.id, siteId: site.id, minimum: 5 })

  const page = await visit('orders', api)
  await button(page.getByRole('region', { name: 'Belts Ltd · North' }), 'Order').click()
  await expectSound(page)
  await submit(page, 'Order')
  await button(page, 'Receive').click()
  await dialog(page).getByLabel('Received').fill('3')
  await dialog(page).getByLabel('Price paid').fill('11.5')
  await expectSound(page)
  await submit(page, 'Receive')
  await expect(page.getByText('Partly received')).toBeVisible()
  expect(await api.get(`pieces/${belt.id}`)).toMatchObject({ price: '11.5' })

  await page.goto('orders')
  await expect(page.getByText('Nothing needs ordering.')).toBeVisible()
  await page.goto('pieces')
  await expect(page.getByRole('row', { name: /V-belt/ }).getByRole('cell', { name: /^3/ })).toBeVisible()
})

test('the checklist of the first week ticks itself, and a long list is searched and sorted', async ({
  api,
  visit,
}) => {
  const machine = await api.machine()
  const nut = await api.item('piece', { name: 'Nut' })
  const page = await visit('', api)
  const checklist = page.getByRole('region', { name: 'Your first week' })
  await expect(checklist).toContainText('1 of 7')
  for (let nth = 1; nth <= 11; nth++)
    await api.link(await api.machine({ name: `Press ${nth}`, siteId: machine.siteId }), nut)
  await page.reload()
  await expect(checklist).toContainText('2 of 7')
  await button(checklist, 'Hide').click()
  await expect(checklist).toHaveCount(0)

  await page.goto(`pieces/${nut.id}`)
  await tab(page, 'Where used').click()
  await page.getByLabel('Search this list').fill('press 1')
  await choose(page, 'Order of the list', 'Z to A')
  await expect(page.getByRole('link', { name: /^Press/ })).toHaveText([/Press 11/, /Press 10/, /Press 1/])
})
