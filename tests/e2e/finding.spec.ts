import sharp from 'sharp'
import { fileOf, imageOf, pdfOf, wavOf } from '../support/files'
import { importFile } from '../support/sheets'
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
  await expect(phone.getByRole('img', { name: 'Page 2' }).locator('mark')).toBeInViewport()
})

test('a long list is counted on demand, and the palette leads to it', async ({ api, visit }) => {
  await importFile(api, ['Name', ...Array.from({ length: 620 }, (_, n) => `Shim ${n}`)].join('\n'))
  const page = await visit('', api)
  await button(page, 'Search everything').click()
  await dialog(page).getByRole('textbox').fill('shims')
  await page.getByRole('option', { name: 'Show all' }).click()
  await expect(page.getByText('More than 500 results')).toBeVisible()
  await button(page, 'Count them').click()
  await expect(page.getByText('620 results')).toBeVisible()
})

test('the viewer plays a sound, pages through a TIFF and reads an e-mail', async ({ api, visit }) => {
  const { id: pieceId } = await api.item('piece')
  const pages = await Promise.all(['red', 'blue'].map((colour) => imageOf(60, 80, colour).png().toBuffer()))
  const mail = `Subject: Offer\nContent-Type: text/plain\nContent-Transfer-Encoding: base64\n\n${btoa('Two gearboxes')}`
  const tiff = await sharp(pages, { join: { animated: true } })
    .tiff()
    .toBuffer()
  await api.bytes((await api.upload({ pieceId }, fileOf('scan.tif', tiff))).previewUrl)
  await api.upload({ pieceId }, fileOf('noise.wav', wavOf(2)))
  await api.upload({ pieceId }, fileOf('offer.eml', mail))

  const page = await visit(`pieces/${pieceId}?tab=documents`, api)
  await page.getByRole('button', { name: /^scan/ }).click()
  await expect(page.getByRole('img', { name: /^Page/ })).toHaveCount(2)
  await page.keyboard.press('ArrowRight')
  await expect(page.locator('audio')).toHaveJSProperty('duration', 2)
  await page.keyboard.press('ArrowRight')
  await expect(dialog(page)).toContainText('Two gearboxes')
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
