import { expect, it } from 'vitest'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'

const PARTNER = 'https://partner.test'
const { server, api } = await openPlant({ MILLWRIGHT_SHARE_ORIGINS: PARTNER })
const statusOf = async (url) => (await fetch(url)).status

async function shared() {
  const document = await api.upload({ siteId: (await api.site()).id }, fileOf('plan.txt', 'the plan'))
  return { document, ...(await api.post(`documents/${document.id}/share`, { expiresIn: 3600 })) }
}

it('opens without sign-in, and is listed', async () => {
  const { document, id, url } = await shared()
  expect(await (await fetch(url)).text()).toBe('the plan')
  expect((await api.get(`documents/${document.id}/shares`)).items).toMatchObject([{ id, url }])
})

it('is refused once any part of it is altered', async () => {
  const [{ url, id }, other] = [await shared(), await shared()]
  for (const altered of [
    url.replace(/X-Expires=\d/, 'X-Expires=9'),
    url.replace(/.$/, (last) => (last === '0' ? '1' : '0')),
    url.slice(0, -1),
    `${url.slice(0, -1)}é`,
    url.replace(id, other.id),
    url.split('?')[0],
  ]) {
    expect(await statusOf(altered)).toBe(403)
  }
})

it('is refused when expired, revoked, or while its document is in the trash', async () => {
  const [expired, revoked, trashed] = [await shared(), await shared(), await shared()]
  await server.query(
    `set session_replication_role = replica; update share_links set expires_at = now() where id = '${expired.id}'`,
  )
  await api.delete(`shares/${revoked.id}`)
  await api.delete(`documents/${trashed.document.id}`)
  for (const { url } of [expired, revoked, trashed]) expect(await statusOf(url)).toBe(403)

  await api.post(`trash/${trashed.document.id}/restore`)
  expect(await statusOf(trashed.url)).toBe(200)
})

it('can be read from the configured origin only', async () => {
  const { url, document } = await shared()
  const allowed = async (target, origin, method) =>
    (await api.fetch(target, { method, headers: { origin } })).headers.get('access-control-allow-origin')
  expect([await allowed(url, PARTNER), await allowed(url, PARTNER, 'OPTIONS')]).toEqual([PARTNER, PARTNER])
  expect([await allowed(url, 'https://other.test'), await allowed(document.fileUrl, PARTNER)]).toEqual([
    null,
    null,
  ])
})
