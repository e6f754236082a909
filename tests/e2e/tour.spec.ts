import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { drop, fileBatch } from '../support/batches'
import { Client } from '../support/client'
import { ROOT } from '../support/server'
import { dryRun } from '../support/sheets'
import { watchRequests } from '../support/watch-requests'
import { button, expect, expectSound, PHONE, test } from './fixtures'
import { expectTargetsForGloves } from './touch-targets'

test.use({ settings: { NUXT_APP_BASE_URL: '/tools/plant/' } })

const groups = Object.keys(JSON.parse(readFileSync(join(ROOT, 'locales/en.json'), 'utf8')))
/** A translation key, an id, or a value that never came. */
const RAW_TEXT = new RegExp(
  `(?<![\\w.@/])(${groups.join('|')})\\.[a-z]\\w+|[\\da-f]{8}-[\\da-f]{4}-|\\b(undefined|NaN)\\b|\\[object`,
)

async function pathsOf(api) {
  const first = async (list) => (await api.get(list)).items[0].id
  const machine = await first('machines?q=CV-102')
  const [link] = await api.get(`machines/${machine}/outline`)
  const [piece, category] = [await first('pieces?q=6205'), await first('categories?kind=composant')]
  await api.delete(`pieces/${(await api.item('piece', { name: 'Old seal' })).id}`)
  const planned = await dryRun(api, 'Name;Price;Bore (mm)\nBush;1,20;12\nSeal;dear;20')
  const folder = {
    'Docs/CV-102/Layout.txt': 'a',
    'Docs/Bearing.txt': 'b',
    'Docs/Menu.txt': 'c',
    'Docs/Thumbs.db': 'd',
  }
  await fileBatch(api, await drop(api, { 'Loose/Bearing notes.txt': 'e' }))
  return [
    ...['documents/inbox', `batches/${(await drop(api, folder)).id}`],
    ...[
      '',
      'machines',
      'tasks',
      'tasks?tab=board',
      'tasks?tab=calendar',
      'plans',
      ...['reports', 'reports?tab=lives', 'reports?tab=spares', 'reports/records?figure=due'],
      'documents',
      'comments',
      ...[
        'reorder',
        'orders?tab=all',
        `orders/${await first('orders')}`,
        `order-sheets/${await first('orders')}`,
      ],
      'duplicates',
      `compare?machineId=${machine}`,
      'history',
      'trash',
      'notifications',
      'scan',
    ],
    ...[
      'categories',
      'categories/fields',
      'sites',
      'suppliers',
      'imports',
      'users',
      'admin',
      'account',
      'device',
    ],
    ...['', `?link=${link.id}`, '?tab=timeline', '?tab=parts', '?tab=documents', '?tab=history'].map(
      (query) => `machines/${machine}${query}`,
    ),
    ...[`composants?categoryId=${category}`, `pieces/${piece}`, `pieces/${piece}?tab=stock`],
    ...[`categories/${category}`, `categories/${category}?tab=skeleton`, `imports/${planned.id}`],
    `sites/${await first('sites')}`,
    `suppliers/${await first('suppliers')}`,
    `tasks/${await first('tasks')}`,
    `job-sheets/${await first('tasks')}`,
    'labels?kind=machine',
    'reference',
    'trust',
  ]
}

for (const [name, options] of Object.entries({
  'in English, light, on a desktop': {},
  'in French, dark, on a phone': { ...PHONE, locale: 'fr-FR', colorScheme: 'dark' },
})) {
  test(`every screen is sound under a sub-path, ${name}`, async ({ api, server, visit }) => {
    test.slow()
    await api.with({ 'accept-language': options.locale ?? 'en' }).post('demo')
    const page = await visit('', api, options)
    const faults = []
    page.on('response', (response) => {
      if (response.status() >= 400 || !response.url().startsWith(server.url)) faults.push(response.url())
    })
    const settled = watchRequests(page)
    for (const path of await pathsOf(api)) {
      await test.step(path, async () => {
        await page.goto(path)
        await expect(page.locator('h1').first()).toBeAttached()
        await settled()
        await expectSound(page)
        if (options.hasTouch) await expectTargetsForGloves(page)
        expect(await page.locator('body').innerText()).not.toMatch(RAW_TEXT)
      })
    }
    expect(faults).toEqual([])
  })
}

test('files, share links and labels keep the sub-path', async ({ api, server, visit }) => {
  await api.post('demo')
  const [guide] = (await api.get('documents?q=Fitting guide 6205')).items
  const shared = await api.post(`documents/${guide.id}/share`, { expiresIn: 600 })
  expect(guide.fileUrl).toMatch(/^\/tools\/plant\/api\//)
  expect(await new Client(server.url).bytes(shared.url)).toEqual(await api.bytes(guide.downloadUrl))

  const [label] = (await api.get(`labels?recordId=${guide.entityId}`)).items
  expect(label.url.startsWith(server.url)).toBe(true)
  const phone = await visit(label.url, api, PHONE)
  await phone.getByRole('tab', { name: 'Documents' }).tap()
  await button(phone, guide.name).tap()
  await expect(phone.getByRole('img', { name: 'Page 1' })).toHaveAttribute('aria-busy', 'false')
})
