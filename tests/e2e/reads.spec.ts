import { expect, test } from './fixtures'

async function openSuppliers({ api, visit }) {
  await api.post('suppliers', { name: 'Acme' })
  const page = await visit('suppliers', api)
  await expect(page.getByRole('link', { name: 'Acme' })).toBeVisible()
  return page
}

test('Back shows a list at once, before the server has answered', async ({ api, visit }) => {
  const page = await openSuppliers({ api, visit })
  await page.getByRole('link', { name: 'Acme' }).click()
  await expect(page.getByRole('heading', { name: 'Acme' })).toBeVisible()
  await api.post('suppliers', { name: 'Bolt' })

  const { promise: released, resolve: release } = Promise.withResolvers()
  await page.route('**/api/suppliers?*', (route) => released.then(() => route.continue()))
  await page.goBack()
  await expect(page.getByRole('link', { name: 'Acme' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'Bolt' })).toHaveCount(0)
  release()
  await expect(page.getByRole('link', { name: 'Bolt' })).toBeVisible()
})

test('a page is read again when it comes to the front, and when the network returns', async ({
  api,
  visit,
}) => {
  const page = await openSuppliers({ api, visit })
  await api.post('suppliers', { name: 'Bolt' })
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange', { bubbles: true })))
  await expect(page.getByRole('link', { name: 'Bolt' })).toBeVisible()

  await page.context().setOffline(true)
  await api.post('suppliers', { name: 'Cog' })
  await page.context().setOffline(false)
  await expect(page.getByRole('link', { name: 'Cog' })).toBeVisible()
})
