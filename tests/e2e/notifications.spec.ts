import { startMailbox, startReceiver } from '../support/receivers'
import { button, choose, dialog, expect, expectSound, PHONE, submit, test } from './fixtures'

test('an invited user chooses a password, is mentioned, and finds it under the bell', async ({
  api,
  server,
  visit,
}) => {
  const press = await api.machine({ name: 'Press' })
  const page = await visit('users', api)
  await button(page, 'New user').click()
  await dialog(page).getByLabel('Name').fill('Marie Dupont')
  await dialog(page).getByLabel('E-mail').fill('marie@plant.test')
  await button(dialog(page), 'Save').click()
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible()
  const link = await page.getByLabel('Copy the link now').inputValue()

  await page.goto(`machines/${press.id}?tab=comments`)
  await page.getByLabel('Add a comment').pressSequentially('Look, @mar')
  await button(page, 'Marie Dupont').click()
  await page.keyboard.type('it leaks')
  await button(page, 'Post').click()
  await expect(page.getByRole('article')).toContainText('Look, @Marie Dupont it leaks')

  await expect.poll(() => server.query('select from notices')).toHaveLength(1)
  const phone = await visit(link, undefined, PHONE)
  await expect(phone.getByRole('heading', { name: 'Welcome, Marie Dupont' })).toBeVisible()
  await phone.getByLabel('New password').fill('my own password')
  await button(phone, 'Save and sign in').tap()
  await phone.getByRole('link', { name: 'Notifications, 1 unread' }).tap()
  await expect(phone.getByRole('link', { name: 'You were mentioned' })).toBeVisible()
  await expectSound(phone)
  await phone.getByRole('link', { name: 'You were mentioned' }).tap()
  await expect(phone.getByRole('article')).toContainText('it leaks')
  await phone.getByRole('link', { name: 'Today' }).tap()
  await expect(phone.getByRole('link', { name: 'Notifications', exact: true })).toBeVisible()
})

test('an administrator sets up mail and a webhook, then their own mail and calendar', async ({
  api,
  visit,
}) => {
  const [mailbox, receiver] = [await startMailbox(), await startReceiver()]
  try {
    const page = await visit('admin', api)
    await button(page, 'Set a mail server').click()
    await dialog(page).getByLabel('SMTP server').fill(mailbox.settings.host)
    await choose(dialog(page), 'Encryption', 'None')
    await dialog(page).getByLabel('Port').fill(String(mailbox.settings.port))
    await dialog(page).getByLabel('Sender').fill(mailbox.settings.sender)
    await dialog(page).getByLabel('User name').fill(mailbox.settings.username)
    await dialog(page).getByLabel('Password').fill(mailbox.settings.password)
    await submit(page)
    await button(page, 'Send me a test').click()
    await expect(page.getByText('The server accepted an e-mail')).toBeVisible()
    expect(mailbox.mails).toHaveLength(1)

    await button(page, 'New webhook').click()
    await dialog(page).getByLabel('Name').fill('ERP')
    await dialog(page).getByLabel('Address').fill(receiver.urlOf('/erp'))
    await dialog(page).getByLabel('Events').click()
    await page.getByRole('option', { name: 'site.created' }).click()
    await page.keyboard.press('Escape')
    await submit(page)
    await expect(page.getByLabel('Copy the signing secret')).toHaveValue(/^whsec_/)
    await api.site()
    await button(page, 'Deliveries').click()
    await expect(dialog(page).getByRole('listitem')).toContainText('Delivered')

    await page.goto('account')
    await choose(page, 'A new fault', 'Morning digest')
    await expect.poll(async () => (await api.get('notifications/choices')).timings.fault).toBe('digest')
    await button(page, 'Create my address').click()
    expect(await (await fetch(await page.getByLabel('Copy the address now').inputValue())).text()).toContain(
      'BEGIN:VCALENDAR',
    )
  } finally {
    receiver.close()
    await mailbox.close()
  }
})
