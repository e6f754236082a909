import sharp from 'sharp'
import { noise } from '../support/files'
import { button, dialog, expect, expectSound, PHONE, submit, test } from './fixtures'
import { expectTargetsForGloves } from './touch-targets'

test('the bottom bar reports a fault on a chosen machine, with its photo upright and smaller', async ({
  api,
  visit,
}) => {
  const machine = await api.machine({ name: 'Oven' })
  const photo = await sharp(noise(600 * 400), { raw: { width: 600, height: 400, channels: 1 } })
    .resize(3000, 2000)
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 95 })
    .toBuffer()
  const phone = await visit('tasks', await api.newUser('viewer'), PHONE)
  async function pickPhoto(scope) {
    const chooser = phone.waitForEvent('filechooser')
    await button(scope, 'Take a photo').tap()
    await (await chooser).setFiles({ name: 'door.jpg', mimeType: 'image/jpeg', buffer: photo })
  }
  async function uploads(count) {
    await expect.poll(() => api.names('documents')).toHaveLength(count)
    return Promise.all((await api.get('documents')).items.map(({ downloadUrl }) => api.bytes(downloadUrl)))
  }

  await button(phone, 'Report a fault').tap()
  await expect(phone.getByRole('option', { name: /Oven/ })).toBeVisible()
  await expectSound(phone)
  await expectTargetsForGloves(phone)
  await phone.getByRole('option', { name: /Oven/ }).tap()
  await phone.getByLabel('What is wrong?').fill('The door sticks')
  await expect(dialog(phone)).toHaveAccessibleDescription('Oven')
  await pickPhoto(dialog(phone))
  await expect(dialog(phone)).toContainText(/[kM]B instead of [\d.]+ MB/)
  await dialog(phone).getByRole('checkbox', { name: 'Send large photos smaller' }).tap()
  await submit(phone, 'No, it runs')
  expect((await api.get('tasks')).items).toMatchObject([{ machineId: machine.id }])
  expect(await sharp((await uploads(1))[0]).metadata()).toMatchObject({ width: 1365, height: 2048 })

  await expect(phone).toHaveURL(/tasks\//)
  await phone.reload()
  const choice = phone.getByRole('checkbox', { name: 'Send large photos smaller' })
  await expect(choice).toBeChecked()
  await choice.tap()
  await pickPhoto(phone.getByRole('main').locator('.border-dashed').first())
  expect((await uploads(2)).filter((bytes) => bytes.equals(photo))).toHaveLength(1)
})

for (const [device, options] of Object.entries({ phone: PHONE, desktop: {} })) {
  test(`a toast covers neither the page nor a panel, on a ${device}`, async ({ api, visit }) => {
    const machine = await api.machine()
    const link = await api.link(machine, await api.item('piece', { name: 'Seal' }))
    const page = await visit(`machines/${machine.id}?link=${link.id}`, api, options)
    await page.getByRole('button', { name: 'Actions for Seal' }).click()
    await page.getByRole('menuitem', { name: 'Duplicate' }).click()
    const toast = page.locator('.toast-strip li')
    // A toast stays for as long as the pointer is on it.
    await toast.hover()

    const covered = () =>
      toast.evaluate((element) => {
        const { top, bottom, left, right } = element.getBoundingClientRect()
        return [...document.querySelectorAll('[data-slot=body], nav, h1')]
          .map((part) => part.getBoundingClientRect())
          .filter((box) => box.top < bottom && box.bottom > top && box.left < right && box.right > left)
      })
    await expect.poll(covered).toEqual([])
  })
}
