import { act, button, choose, dialog, expect, expectSound, line, submit, tab, test } from './fixtures'

const heading = (page, name) => page.getByRole('button', { name: new RegExp(`^${name} `) })

test('a manager changes a type, a unit and options in one previewed save', async ({ api, visit }) => {
  const category = await api.category('piece')
  const fields = [
    await api.field(category, { name: 'Load' }),
    await api.field(category, { name: 'Length', type: 'number', unit: 'mm' }),
    await api.field(category, { name: 'Metal', type: 'select', options: ['Steel', 'Inox', 'Iron'] }),
  ]
  const create = (name, typed) =>
    api.item('piece', {
      name,
      categoryId: category.id,
      values: Object.fromEntries(fields.map(({ id }, index) => [id, typed[index]])),
    })
  const [good, odd] = [
    await create('Good', ['12,5', '1500', 'Inox']),
    await create('Odd', ['n/a', '20', 'Iron']),
  ]
  const page = await visit(`categories/${category.id}`, api)

  await heading(page, 'Load').click()
  await choose(page, 'Type', 'Number')
  await heading(page, 'Length').click()
  await page.getByRole('textbox', { name: 'Unit' }).fill('m')
  await heading(page, 'Metal').click()
  await page.getByLabel('Option 2').fill('Stainless')
  await button(page, 'Remove Iron').click()
  await choose(page, 'Records set to “Iron” become', 'Steel')
  await page.getByRole('button', { name: 'Move Metal up' }).press('Enter')
  await page.keyboard.press('Enter')
  await button(page, 'Save').click()

  await expect(dialog(page)).toContainText('1500 mm → 1.5 m')
  await expect(dialog(page).getByRole('row', { name: /Odd/ })).toContainText('“n/a” is not a number')
  await expectSound(page)
  expect((await api.values(good)).Length).toBe('1500')
  await submit(page, 'Apply and set these aside')
  await expect(button(page, 'Save')).toHaveCount(0)

  expect(Object.entries(await api.values(good))).toEqual([
    ['Metal', 'Stainless'],
    ['Load', '12.5'],
    ['Length', '1.5'],
  ])
  expect(await api.values(odd)).toEqual({ Metal: 'Steel', Load: null, Length: '0.02' })
  await heading(page, 'Load').click()
  await page.getByRole('link', { name: 'Odd' }).click()
  await expect(page.getByText('Set aside: n/a')).toBeVisible()
})

test('fields are dragged into order, and an error opens its field', async ({ api, visit }) => {
  const category = await api.category('piece')
  for (const name of ['First', 'Second']) await api.field(category, { name })
  await api.item('piece', { name: 'Old', categoryId: category.id })
  const page = await visit(`categories/${category.id}`, api)
  await page.locator('[data-grip]').last().dragTo(page.locator('[data-grip]').first(), { steps: 10 })
  await expect(page.getByRole('region', { name: 'Preview of the form' }).locator('label')).toHaveText([
    'Second',
    'First',
  ])

  await button(page, 'Add a field').click()
  await page.getByRole('checkbox', { name: 'Required' }).click()
  await heading(page, 'First').click()
  await button(page, 'Save').click()
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveAccessibleDescription('This is required.')
  await page.getByRole('textbox', { name: 'Name' }).fill('Third')
  await button(page, 'Save').click()

  await tab(page, 'Incomplete').click()
  await expect(page.getByRole('row', { name: 'Old Third' })).toBeVisible()
  expect(await api.names(`custom-fields?categoryId=${category.id}`)).toEqual(['Second', 'First', 'Third'])
})

test('a skeleton reaches existing machines, whose places are filled and replaced', async ({ api, visit }) => {
  const [type, seals] = [await api.category('machine'), await api.category('piece', { name: 'Seals' })]
  const torque = await api.field(seals, { name: 'Torque', machineContextOnly: true })
  const serial = await api.field(seals, { name: 'Serial', machineContextOnly: true })
  for (const name of ['Old seal', 'New seal']) await api.item('piece', { name, categoryId: seals.id })
  await api.item('piece', { name: 'Unrelated' })
  await api.machine({ name: 'Mixer', categoryId: type.id })

  const page = await visit(`categories/${type.id}?tab=skeleton`, api)
  await button(page, 'Add a place').click()
  await page.getByLabel('Name of the place').fill('Drive')
  await button(page, 'Add a place inside').click()
  const inner = page.getByRole('listitem').getByRole('listitem')
  await inner.getByLabel('Name of the place').fill('Shaft seal')
  await choose(inner, 'Category', 'Seals')
  await button(page, 'Save').click()
  await expect(page.getByRole('row', { name: 'Mixer' })).toContainText('2 (Drive, Shaft seal)')
  await expectSound(page)
  await button(page, 'Apply to these machines').click()
  await expect(button(page, 'Apply to these machines')).toHaveCount(0)

  await tab(page, 'Machines').click()
  await page.getByRole('link', { name: 'Mixer' }).click()
  await line(page, 'Shaft seal').click()
  await button(page, 'Fill this place').click()
  await dialog(page).getByLabel('From the catalog').click()
  await expect(page.getByRole('option')).toHaveText(['New seal', 'Old seal'])
  await page.getByRole('option', { name: 'Old seal' }).click()
  await dialog(page).getByLabel(torque.name).fill('12')
  await submit(page, 'Install')
  await page.getByLabel(serial.name).fill('S-1')
  await button(page, 'Save').click()
  await expect(button(page, 'Save')).toHaveCount(0)

  await button(page, 'Replace').click()
  await choose(dialog(page), 'From the catalog', 'New seal')
  await dialog(page).getByRole('checkbox', { name: 'Serial' }).click()
  await submit(page, 'Replace')
  const panel = page.getByRole('region', { name: 'New seal' })
  await expect(panel.getByLabel('Torque')).toHaveValue('12')
  await expect(panel.getByLabel('Serial')).toHaveValue('')
  await expect(panel.getByRole('listitem')).toContainText(/Old seal.*Admin replaced it.*S-1/)
})

test('links move by drag and by keyboard, and are copied to another machine', async ({ api, visit }) => {
  const [machine, other] = [await api.machine(), await api.machine({ name: 'Other' })]
  for (const name of ['Alpha', 'Beta', 'Gamma'])
    await api.link(machine, await api.item('composant', { name, price: '10' }))
  const page = await visit(`machines/${machine.id}`, api)
  const expectTree = (expected) =>
    expect
      .poll(
        () =>
          page
            .getByRole('treeitem')
            .evaluateAll((lines) => lines.map((one) => one.ariaLevel + one.textContent.trim()).join(' ')),
        { timeout: 20_000 },
      )
      .toBe(expected)

  await line(page, 'Gamma').dragTo(line(page, 'Alpha'))
  await expectTree('1Alpha 2Gamma 1Beta')
  await line(page, 'Beta').dragTo(line(page, 'Alpha'), { targetPosition: { x: 100, y: 3 } })
  await expectTree('1Beta 1Alpha 2Gamma')

  await page.getByRole('tree').press('End')
  for (const key of ['Shift+ArrowLeft', 'Shift+ArrowUp', 'Shift+ArrowRight']) await page.keyboard.press(key)
  await expectTree('1Beta 2Gamma 1Alpha')

  await line(page, 'Beta').click()
  await act(page, 'Beta', 'Copy to…')
  await choose(dialog(page), 'Machine', 'Other')
  await submit(page, 'Copy')
  await expect(page).toHaveURL(new RegExp(other.id))
  await expectTree('1Beta 2Gamma')
  await tab(page, 'Parts list').click()
  await expect(page.getByRole('tabpanel')).toContainText('Total cost20.00')
})

test('a tree of thousands of links draws only what is in view, and can be searched', async ({
  api,
  visit,
}) => {
  const machine = await api.machine()
  const root = await api.link(machine, await api.item('composant', { name: 'Module' }))
  for (let times = 0; times < 13; times++)
    await api.post(`links/${root.id}/duplicate`, { parentLinkId: root.id })
  await api.link(machine, await api.item('piece', { name: 'Écrou', reference: '6204-2RS' }), {
    parentLinkId: root.id,
  })

  const page = await visit(`machines/${machine.id}`, api)
  await page.getByRole('tree').press('End')
  await expect(line(page, 'Écrou')).toBeInViewport()
  expect(await page.getByRole('treeitem').count()).toBeLessThan(50)
  await page.getByLabel('Search in the machine').fill('ecrou 62042rs')
  await expect(page.getByRole('treeitem')).toHaveText([/Module/, /Écrou/])
})
