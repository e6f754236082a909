import { fileOf, pdfOf } from '../support/files'
import { button, choose, dialog, expect, expectSound, PHONE, submit, test } from './fixtures'

test('the palette finds a reference, a misspelt name and the page of a manual', async ({ api, visit }) => {
  const bearing = await api.item('piece', { name: 'Ball bearing', reference: '6204-2RS' })
  await api.item('piece', { name: 'A cover for 6204-2RS' })
  await api.link(await api.machine({ name: 'Press' }), bearing)
  await api.upload({ pieceId: bearing.id }, fileOf('guide.pdf', await pdfOf('Contents', 'Use a puller')))
  await expect.poll(() => api.names('search?q=puller')).toHaveLength(1)

  const page = await visit('', api)
  await expect(page.getByRole('heading', { name: 'Home' })).toBeVisible()
  await page.keyboard.press('Control+k')
  await dialog(page).getByRole('textbox').fill('62042rs')
  await expect(page.getByRole('option')).toHaveText([/Ball bearing.*In Press/, /A cover/])
  await expectSound(page)
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL(new RegExp(`pieces/${bearing.id}`))

  const phone = await visit('', api, PHONE)
  await button(phone, 'Search everything').tap()
  await dialog(phone).getByRole('textbox').fill('baering')
  await expect(dialog(phone)).toContainText(/Near matches.*Ball bearing/)
  await dialog(phone).getByRole('textbox').fill('puller')
  await phone.getByRole('option', { name: /Page 2/ }).tap()
  await expect(dialog(phone).getByRole('textbox', { name: 'Page' })).toHaveValue('2')
})

test('a catalog is filtered by its fields, sorted, and edited in bulk', async ({ api, visit }) => {
  const category = await api.category('piece', { name: 'Bearing' })
  const bore = await api.field(category, { name: 'Bore', type: 'number', unit: 'mm' })
  const seal = await api.field(category, { name: 'Seal', type: 'select', options: ['Open', 'Rubber'] })
  for (const [name, size] of Object.entries({ Small: 12, Medium: 20, Large: 25, Huge: 80 }))
    await api.item('piece', { name, categoryId: category.id, values: { [bore.id]: size, [seal.id]: 'Open' } })

  const page = await visit('pieces', api)
  const names = page.getByRole('table').getByRole('link')
  await choose(page, 'Category', 'Bearing')
  await button(page, 'Filters').click()
  await page.getByRole('group', { name: 'Bore' }).getByLabel('From').fill('2 cm')
  await page.getByRole('group', { name: 'Bore' }).getByLabel('To', { exact: true }).fill('25')
  await expect(names).toHaveText(['Large', 'Medium'])
  await page.getByRole('columnheader', { name: 'Bore' }).getByRole('button').click()
  await expect(names).toHaveText(['Medium', 'Large'])

  await page.getByRole('checkbox', { name: 'Select the whole page' }).click()
  await button(page, 'Edit together').click()
  await choose(dialog(page), 'What to change', 'Seal')
  await choose(dialog(page), 'New value', 'Rubber')
  await submit(page)
  await page.reload()
  await expect(page.getByRole('checkbox', { name: 'Rubber (2)' })).toBeVisible()
  expect(await api.names(`pieces?field.${seal.id}=Open`)).toEqual(['Huge', 'Small'])

  await button(page, 'Columns').click()
  await page.getByRole('menuitemcheckbox', { name: 'Seal' }).click()
  await page.keyboard.press('Escape')
  await expect(page.getByRole('columnheader', { name: 'Seal' })).toHaveCount(0)
})
