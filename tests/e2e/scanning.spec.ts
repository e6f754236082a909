import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { barcodePhoto } from '../support/barcodes'
import { PNG } from '../support/files'
import { codeOf } from '../support/labels'
import { button, dialog, expect, expectSound, PHONE, pickFiles, submit, test } from './fixtures'

/** What Chromium's fake camera films. It reads the file each time that the camera starts. */
const FILM = join(tmpdir(), `millwright-camera-${process.pid}.mjpeg`)

test.use({
  settings: { NUXT_APP_BASE_URL: '/tools/plant/' },
  launchOptions: async ({ launchOptions }, use) => {
    const args = [
      '--use-fake-ui-for-media-stream',
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-video-capture=${FILM}`,
    ]
    await use({ ...launchOptions, args })
    rmSync(FILM, { force: true })
  },
})

/** Runs in the page. */
function keepCameraTracks() {
  const start = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices)
  window.tracks = []
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    const stream = await start(constraints)
    window.tracks.push(...stream.getTracks())
    return stream
  }
}

test('the camera reads a label with an old address, to open its part or to report a fault on it', async ({
  api,
  server,
  visit,
}) => {
  const machine = await api.machine()
  const link = await api.link(machine, await api.item('piece', { name: 'Ball bearing' }))
  writeFileSync(FILM, await barcodePhoto(`https://old.plant.test/cmms/q/${codeOf(link)}`, 'QRCode'))
  const phone = await visit('', await api.newUser('viewer'), PHONE)
  await phone.evaluate(keepCameraTracks)
  const requested = []
  phone.context().on('request', (request) => requested.push(request.url()))

  await phone.getByRole('link', { name: 'Scan' }).tap()
  await expect(phone.getByRole('dialog', { name: 'Ball bearing' })).toBeVisible()
  await button(dialog(phone), 'Close').tap()

  await phone.getByRole('link', { name: 'Today' }).tap()
  await expect(phone.getByRole('heading', { name: 'Today' })).toBeVisible()
  await button(phone, 'Report a fault').tap()
  await phone.getByRole('link', { name: 'Scan its label' }).tap()
  await phone.getByLabel('What is wrong?').fill('It squeals')
  await submit(phone, 'No, it runs')
  expect((await api.get('tasks')).items).toMatchObject([{ machineId: machine.id, linkId: link.id }])

  expect(await phone.evaluate(() => window.tracks.map((track) => track.readyState))).toEqual([
    'ended',
    'ended',
  ])
  expect(requested.filter((url) => url.endsWith('.wasm'))).not.toEqual([])
  expect(requested.filter((url) => !url.startsWith(server.url))).toEqual([])
})

test('with no camera, a photo or a typed code finds a part by its reference or a supplier’s', async ({
  api,
  visit,
}) => {
  const supplier = await api.post('suppliers', { name: 'Bearings Ltd' })
  const suppliers = [{ supplierId: supplier.id, reference: '036000291452' }]
  await api.item('piece', { name: 'Ball bearing', reference: '6204-2RS', suppliers })
  await api.item('piece', {
    name: 'Seal',
    reference: 'S-1',
    suppliers: [{ ...suppliers[0], reference: '62042RS' }],
  })
  await api.item('piece', { name: 'Cover for 6204-2RS' })
  const phone = await visit('', api, PHONE)
  // As over plain HTTP.
  await phone.evaluate(() => delete Navigator.prototype.mediaDevices)
  await phone.getByRole('link', { name: 'Scan' }).tap()
  await expect(phone.getByText('The live camera needs an HTTPS address')).toBeVisible()

  await pickFiles(phone, { 'blank.png': PNG }, 'Take a photo of the code')
  await expect(phone.getByText('No code could be read')).toBeVisible()
  await pickFiles(
    phone,
    { 'box.jpg': await barcodePhoto('0036000291452', 'EAN13') },
    'Take a photo of the code',
  )
  await expect(phone.getByRole('heading', { name: 'Ball bearing' })).toBeVisible()

  await phone.goBack()
  await expect(phone.getByLabel('Or type the code')).not.toBeFocused()
  // As a hand scanner does.
  await phone.keyboard.type('62042rs\n')
  await expect(phone.getByRole('main').getByRole('listitem')).toHaveText([/Ball bearing/, /Seal/])
  await expectSound(phone)

  await phone.keyboard.type('6204\n')
  await expect(phone.getByText('No item has this reference')).toBeVisible()
  await button(phone, 'Search for it').tap()
  await expect(phone.getByRole('option', { name: /Cover for/ })).toBeVisible()
})
