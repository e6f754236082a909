import { readFileSync } from 'node:fs'
import { button, choose, dialog, expect, expectSound, fact, line, PHONE, pickFiles, test } from './fixtures'

test('a list is adjusted, committed without its faulty row, exported and undone', async ({ api, visit }) => {
  const page = await visit('imports?kind=piece', api)
  const csv =
    'Nom,Chez nous,Prix,Diamètre (mm),Bought\nÉcrou,E-1,0.35,8,03/04/2026\nVis,V-1,cher,6,05/06/2026\nAxe,A-1,1,5,,5\nTotal,,1,,'
  await pickFiles(page, { 'stock.csv': Buffer.from(csv, 'latin1') })

  await expect(button(page, 'Import')).toBeDisabled()
  await page.getByRole('radio', { name: 'Day first' }).click()
  await expect(page.getByRole('group', { name: 'Bought', exact: true })).toContainText(
    '03/04/2026 → April 3, 2026',
  )
  await choose(page.getByRole('group', { name: 'Chez nous' }), 'Read as', /^Reference$/)
  await expect(page.getByText('2 new fields: Diamètre · Bought')).toBeVisible()
  await expect(page.getByRole('table', { name: 'Notes' })).toContainText('3Prix“cher” is not a number.')
  await expect(page.getByRole('table', { name: 'Problems' })).toContainText('more cells than the header')
  await expect(fact(page, 'Skipped')).toHaveText('1')
  await expectSound(page)

  await page.getByRole('checkbox', { name: 'Skip the row with a problem' }).click()
  await button(page, 'Import').click()
  await page.getByRole('status').getByRole('link', { name: 'Parts' }).click()
  await expect(page.getByRole('row', { name: /Écrou/ })).toContainText('E-1')

  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Actions for Parts' }).click()
  await page.getByRole('menuitem', { name: 'Export (CSV)' }).click()
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('Écrou,E-1,,0.35,,,,8,2026-04-03')

  await page.goBack()
  await button(page, 'Undo the import').click()
  await button(dialog(page), 'Undo the import').click()
  await expect(page.getByText('The import is undone.')).toBeVisible()
  expect(await api.names('pieces')).toEqual([])
})

test('an empty install leads from a bill of materials to its machine, in French on a phone', async ({
  api,
  visit,
}) => {
  const page = await visit('', api, { ...PHONE, locale: 'fr-FR' })
  await button(page, 'Importer un tableur').click()
  await pickFiles(
    page,
    { 'nomenclature.csv': Buffer.from('Niveau;Désignation;Qté\n0;Presse;\n1;Pompe;1\n2;Joint;4') },
    'Choisir des fichiers',
  )
  await expect(fact(page, 'Créations')).toHaveText('3')
  await expectSound(page)
  await button(page, 'Importer').click()
  await page.getByRole('link', { name: 'Ouvrir Presse' }).click()
  await expect(line(page, 'Joint')).toContainText('× 4')
})

test('a file in an unknown language goes in on its preselected answers, and the next one with none', async ({
  api,
  visit,
}) => {
  const page = await visit('imports', api, PHONE)
  const list = (...rows) => ({ 'varasto.csv': Buffer.from(['Tunnus;Nimike;Varastossa', ...rows].join('\n')) })
  await pickFiles(page, list('LA-6204;Kuulalaakeri;12', 'HI-1250;Kiilahihna;3', 'SU-0410;Ilmansuodatin;40'))
  await expect(page.getByRole('radio', { name: /Nimike: Kuulalaakeri/ })).toBeChecked()
  await expect(page.getByRole('list', { name: 'The first records' })).toContainText(
    /Kiilahihna\s*HI-1250\s*Stock at Main site:\s*3/,
  )
  await expectSound(page)
  await button(page, 'Confirm and import').click()
  await expect(page.getByText('The file is imported.')).toBeVisible()

  await page.goto('imports')
  await pickFiles(page, list('TI-2547;Akselitiiviste;6'))
  await expect(page.getByText('read as in the last file that had these headers')).toBeVisible()
  await button(page, 'Import').click()
  await expect(page.getByText('The file is imported.')).toBeVisible()
  expect((await api.get('stock')).items.map(({ quantity }) => quantity).sort()).toEqual([
    '12',
    '3',
    '40',
    '6',
  ])
})

test('work orders and plans are imported from their lists, and exported again', async ({ api, visit }) => {
  await api.machine({ name: 'Press' })
  const page = await visit('tasks', api)
  const importFrom = async (list, csv) => {
    await page.getByRole('button', { name: `Actions for ${list}` }).click()
    await page.getByRole('menuitem', { name: /^Import/ }).click()
    await pickFiles(page, { 'list.csv': Buffer.from(csv) })
  }
  await importFrom('Tasks', 'Problem,Machine,Technician,Completed\nBelt torn,Lathe,J. Smith,2024-03-15')
  await expect(page.getByText('1 new machine: Lathe')).toBeVisible()
  await expectSound(page)
  await button(page, 'Confirm and import').click()
  await page.getByRole('status').getByRole('link', { name: 'Tasks' }).click()
  await expect(page.getByRole('row', { name: /Belt torn/ })).toContainText('J. Smith')

  await page.goto('plans')
  await importFrom('Plans', 'Task,Machine,Frequency\nGrease,Press,Quarterly')
  await button(page, 'Import').click()
  await page.getByRole('status').getByRole('link', { name: 'Plans' }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Actions for Plans' }).click()
  await page.getByRole('menuitem', { name: 'Export (CSV)' }).click()
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/Grease,Press,.*,3 months,/)
})
