import getPort from 'get-port'
import { startIdentityProvider } from '../support/identity-provider'
import { expect, test as base } from './fixtures'

const test = base.extend({
  newUserRole: ['', { option: true }],
  async provider({ newUserRole }, use) {
    const port = await getPort({ host: '127.0.0.1' })
    const provider = await startIdentityProvider(`http://127.0.0.1:${port}/plant/api/auth/oidc/callback`)
    Object.assign(provider.settings, {
      PORT: String(port),
      NUXT_APP_BASE_URL: '/plant/',
      MILLWRIGHT_OIDC_NEW_USER_ROLE: newUserRole,
    })
    await use(provider)
    provider.stop()
  },
  settings: ({ provider }, use) => use(provider.settings),
  signInAs: ({ provider, visit }, use) =>
    use(async (account) => {
      provider.account = account
      const page = await visit('sites')
      await page.getByRole('link', { name: 'Use my company account' }).click()
      return page
    }),
})

test('the provider signs in known users, and nobody else', async ({ api, provider, signInAs }) => {
  const { user } = await api.newUser('manager')
  const page = await signInAs({ email: user.email.toUpperCase() })
  await expect(page.getByRole('button', { name: 'New site' })).toBeVisible()

  const refused = async (account, text = 'no access to Millwright') =>
    expect((await signInAs(account)).getByText(text)).toBeVisible()
  await refused({ email: 'stranger@plant.test' })
  await refused({ email: user.email, email_verified: false })
  await api.patch(`users/${user.id}`, { active: false })
  await refused({ email: user.email })
  provider.stop()
  await refused({ email: user.email }, 'failed. Try again')
})

test.describe('with a role for newcomers', () => {
  test.use({ newUserRole: 'viewer' })

  test('a first sign-in creates the user', async ({ api, signInAs }) => {
    const page = await signInAs({ email: 'new@plant.test', name: 'Night shift' })
    await expect(page.getByRole('heading', { name: 'Sites' })).toBeVisible()
    expect((await api.get('users?q=night')).items).toMatchObject([
      { email: 'new@plant.test', role: 'viewer' },
    ])
  })
})
