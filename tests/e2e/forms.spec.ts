import { noise, PNG } from '../support/files'
import { act, button, dialog, expect, expectSound, fact, pickFiles, submit, tab, test } from './fixtures'

test.use({ settings: { MILLWRIGHT_MAX_UPLOAD_MB: '1' } })

test('a French form reads decimal commas, and says beside the field what is wrong', async ({
  api,
  visit,
}) => {
  const category = await api.category('piece')
  for (const name of ['Jeu', 'Longueur']) await api.field(category, { name, type: 'number', unit: 'mm' })
  const piece = await api.item('piece', { categoryId: category.id })
  const page = await visit(`pieces/${piece.id}`, api, { locale: 'fr-FR' })

  await button(page, 'Modifier').click()
  await dialog(page).getByLabel('Jeu').fill('12,5')
  await dialog(page).getByLabel('Longueur').fill('3 bar')
  await button(page, 'Enregistrer').click()
  await expect(dialog(page).getByLabel('Longueur')).toHaveAccessibleDescription(/convertir des bar en mm/)
  await expect(dialog(page).getByLabel('Longueur')).toBeFocused()
  await expect(dialog(page).getByLabel('Jeu')).toHaveValue('12,5')
  await expectSound(page)

  await dialog(page).getByLabel('Longueur').fill('1,500')
  await submit(page, 'Enregistrer')
  await expect(fact(page, 'Jeu')).toHaveText('12,5 mm')
  expect(await api.values(piece)).toEqual({ Jeu: '12.5', Longueur: '1.5' })
})

test('a date, a zero and a no show as entered, in any time zone', async ({ api, visit }) => {
  const category = await api.category('piece')
  const values = {}
  for (const [name, type, value] of [
    ['Bought', 'date', '2026-03-01'],
    ['Play', 'number', 0],
    ['Sealed', 'boolean', false],
  ]) {
    values[(await api.field(category, { name, type, required: true })).id] = value
  }
  const piece = await api.item('piece', { categoryId: category.id, values })
  for (const timezoneId of ['America/Los_Angeles', 'Pacific/Tongatapu']) {
    const page = await visit(`pieces/${piece.id}`, api, { timezoneId })
    await expect(page.getByRole('definition')).toHaveText([category.name, 'March 1, 2026', '0', 'No'])
  }
})

test('a failed comment keeps its text, and leaving it asks first', async ({ api, visit }) => {
  const site = await api.site()
  const page = await visit(`sites/${site.id}?tab=comments`, api)
  await page.getByLabel('Add a comment').fill('<b>Roof</b> leaks')
  await pickFiles(page, { 'small.png': PNG, 'huge.bin': noise(2 ** 20 + 1) })
  await button(page, 'Post').click()
  await expect(page.getByRole('main').getByRole('alert')).toContainText('“huge.bin” is larger than 1 MiB')

  await tab(page, 'Documents').click()
  await button(dialog(page), 'Cancel').click()
  await button(page, 'Remove huge.bin').click()
  await button(page, 'Post').click()
  await expect(page.getByRole('article')).toContainText('<b>Roof</b> leaks')
  await expect(page.getByLabel('Add a comment')).toHaveValue('')

  await page.goto('comments')
  await button(page, 'Resolve').click()
  await expect(page.getByText('No comment is open.')).toBeVisible()
})

test('the second of two editors loses nothing, and undoes nothing', async ({ api, visit }) => {
  const piece = await api.item('piece', { name: 'Seal' })
  const page = await visit(`pieces/${piece.id}`, api)
  await button(page, 'Edit').click()
  await dialog(page).getByLabel('Reference').fill('MINE')
  await api.patch(`pieces/${piece.id}`, { description: 'Theirs' })

  await button(page, 'Save').click()
  await expect(dialog(page).getByRole('alert')).toContainText('Someone else changed this record')
  await expect(dialog(page)).toContainText(/Edit · Admin.*Description:\s+Theirs/)
  await expect(dialog(page).getByLabel('Description')).toHaveValue('Theirs')
  await submit(page)
  expect(await api.get(`pieces/${piece.id}`)).toMatchObject({ reference: 'MINE', description: 'Theirs' })
})

test('a deletion can be undone, and one that is refused says why', async ({ api, visit }) => {
  const machine = await api.machine({ name: 'Lathe' })
  const piece = await api.item('piece', { name: 'Chuck' })
  await api.link(machine, piece)
  const page = await visit(`pieces/${piece.id}`, api)
  await act(page, 'Chuck', 'Delete')
  await expect(page.getByText('is installed in: Lathe').first()).toBeVisible()

  await page.goto(`machines/${machine.id}`)
  await act(page, 'Lathe', 'Delete')
  await expect(page.getByText('No machine yet.')).toBeVisible()
  await button(page, 'Undo').click()
  await expect(page.getByRole('link', { name: 'Lathe' })).toBeVisible()
})

test('a token is shown once, and the language can be switched', async ({ api, visit }) => {
  const page = await visit('account', api)
  await page.getByLabel('What is it for?').fill('Sync')
  await button(page, 'Create a token').click()
  const token = await page.getByLabel('Copy the token now').inputValue()
  expect((await api.with({ cookie: '', authorization: `Bearer ${token}` }).send('GET', 'sites')).status).toBe(
    200,
  )

  await button(page, 'Admin').click()
  await page.getByRole('menuitemcheckbox', { name: 'Français' }).click()
  await expect(page.getByRole('heading', { name: 'Mon compte' })).toBeVisible()
  await page.reload()
  await expect(page.getByRole('cell', { name: 'Sync' })).toBeVisible()
  await expect(page.getByRole('heading', { name: 'Mon compte' })).toBeVisible()
})

test('an item is created from its category, or from a search that finds nothing', async ({ api, visit }) => {
  const [category, machine] = [await api.category('composant'), await api.machine()]
  const page = await visit(`categories/${category.id}?tab=items`, api)
  await button(page, 'New component').click()
  await dialog(page).getByRole('textbox', { name: 'Name' }).fill('Drive')
  await submit(page)
  const [drive] = (await api.get(`composants?categoryId=${category.id}`)).items
  const link = await api.link(machine, drive)

  await page.goto(`machines/${machine.id}?link=${link.id}`)
  await button(page, 'Install inside').click()
  await dialog(page).getByRole('combobox', { name: 'From the catalog' }).click()
  await page.getByPlaceholder('Search…').fill('Lip seal')
  await page.getByRole('option', { name: /Create.*Lip seal/ }).click()
  await expect(dialog(page).getByRole('textbox', { name: 'Name' })).toHaveValue('Lip seal')
  await submit(page, 'Install')
  await expect(page.getByRole('treeitem')).toHaveCount(2)
  await button(page, 'Fold all').click()
  await expect(page.getByRole('treeitem')).toHaveCount(1)
  await button(page, 'Unfold all').click()
  await expect(page.getByRole('treeitem')).toHaveCount(2)
})
