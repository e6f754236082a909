import { readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { Client } from '../support/client'
import { act, button, dialog, expect, expectSound, fact, submit, tab, test } from './fixtures'

test('history tells an edit in words, and a manager reverts it', async ({ api, visit }) => {
  const category = await api.category('piece')
  const bore = await api.field(category, { name: 'Bore', type: 'number', unit: 'mm' })
  const piece = await api.item('piece', { name: 'Bush', categoryId: category.id, values: { [bore.id]: 20 } })
  await api.patch(`pieces/${piece.id}`, { reference: 'B-1', values: { [bore.id]: 25 } })

  const page = await visit(`pieces/${piece.id}`, await api.newUser('manager'))
  await tab(page, 'History').click()
  await expect(page.getByRole('tabpanel')).toContainText(/Edit · Admin.*Bore:\s+20 → 25/)
  await expectSound(page)
  await button(page, 'Revert').click()
  await expect(fact(page, 'Bore')).toHaveText(/20\smm/)
  expect((await api.get(`pieces/${piece.id}`)).reference).toBeNull()

  await api.item('piece', { name: 'Cam' })
  await button(page, 'Settings').click()
  await page.getByRole('link', { name: 'History' }).click()
  const history = page.getByRole('list', { name: 'History' })
  await expect(history).toContainText('Cam')
  await page.getByRole('searchbox').fill('bush')
  await expect(history).not.toContainText('Cam')
  await expect(history).toContainText('Bush')
})

test('a deleted machine comes back from the trash with its tree', async ({ api, visit }) => {
  const machine = await api.machine({ name: 'Oven' })
  await api.link(machine, await api.item('piece', { name: 'Hinge' }))
  const page = await visit(`machines/${machine.id}`, api)
  await act(page, 'Oven', 'Delete')
  await expect(page).toHaveURL(/machines$/)

  await button(page, 'Settings').click()
  await page.getByRole('link', { name: 'Trash' }).click()
  await button(page.getByRole('row', { name: /Oven/ }), 'Restore').click()
  await expect(page.getByText('The trash is empty.')).toBeVisible()
  await page.goto(`machines/${machine.id}`)
  await expect(page.getByRole('treeitem')).toHaveText([/Hinge/])
})

test('an admin takes a backup, downloads it and checks the plant', async ({ api, visit }) => {
  await api.site()
  const page = await visit('admin', api)
  await button(page, 'Back up now').click()
  await expect(page.getByText('The last backup succeeded.')).toBeVisible()
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: /^Download/ }).click()
  expect(Object.keys(unzipSync(readFileSync(await (await download).path())))).toContain('manifest.json')

  await button(page, 'Check now').click()
  await expect(page.getByText('Every file is intact')).toBeVisible()
})

test('a user changes their own password', async ({ api, server, visit }) => {
  const viewer = await api.newUser('viewer')
  const page = await visit('account', viewer)
  await button(page, 'Change my password').click()
  await dialog(page).getByLabel('Current password').fill(viewer.credentials.password)
  await dialog(page).getByLabel('New password').fill('another long password')
  await submit(page)
  const again = await Client.signIn(server.url, { ...viewer.credentials, password: 'another long password' })
  expect(again.user.id).toBe(viewer.user.id)
})

test("an admin resets a password, and ends that user's tokens with it", async ({ api, visit }) => {
  const viewer = await api.newUser('viewer', { name: 'Night shift' })
  await viewer.post('tokens', { name: 'Scanner' })
  const page = await visit('users', api)
  await button(page, 'Edit Night shift').click()
  await expect(dialog(page).getByRole('row', { name: /Scanner/ })).toBeVisible()
  await dialog(page).getByLabel('New password').fill('another long password')
  await expect(dialog(page).getByRole('checkbox', { name: 'Also revoke their API token' })).toBeChecked()
  await submit(page)
  expect(await api.names(`tokens?userId=${viewer.user.id}`)).toEqual([])
})

test.describe('with a backup folder that cannot be written', () => {
  test.use({ settings: { MILLWRIGHT_BACKUP_DIR: '/dev/null/backups' } })

  test('administrators see a banner, and others do not', async ({ api, visit }) => {
    const text = 'The backup folder cannot be written to.'
    const page = await visit('machines', api)
    await page.getByRole('alert').filter({ hasText: text }).getByRole('link').click()
    await expect(page.getByRole('heading', { name: 'Administration' })).toBeVisible()
    const other = await visit('machines', await api.newUser('manager'))
    await expect(other.getByRole('heading', { name: 'Machines' })).toBeVisible()
    await expect(other.getByText(text)).toHaveCount(0)
  })
})
