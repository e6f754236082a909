import { expect, it } from 'vitest'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { commit, dryRun } from '../support/sheets'

const { api } = await openPlant()
const category = await api.category('machine')
const [own, hidden] = [
  await api.machine({ categoryId: category.id }),
  await api.machine({ name: 'SECRET', categoryId: category.id }),
]
const piece = await api.item('piece')
const link = await api.link(hidden, piece, { overrides: { name: 'SECRET link' } })
const document = await api.upload({ machineId: hidden.id }, fileOf('SECRET.txt', 'x'))
const comment = await api.post('comments', { content: 'SECRET', entityType: 'machine', entityId: hidden.id })
const field = await api.post('custom-fields', {
  name: 'SECRET',
  kind: 'machine',
  type: 'text',
  machineId: hidden.id,
  required: true,
})
await api.delete(`links/${(await api.link(hidden, piece, { overrides: { name: 'SECRET gone' } })).id}`)
const location = await api.post('locations', { name: 'SECRET hall', siteId: hidden.siteId })
const local = await api.newUser('manager', { siteIds: [own.siteId] })

it.each([
  'machines',
  'sites',
  'locations',
  'documents',
  'comments',
  'custom-fields',
  'history',
  'trash',
  'incomplete',
  `pieces/${piece.id}/usages`,
])('leaves the other site out of %s', async (path) => {
  const trace = new RegExp(`SECRET|${hidden.id}|${hidden.siteId}`)
  expect(JSON.stringify(await api.get(`${path}?itemsPerPage=500`))).toMatch(trace)
  const page = await local.get(`${path}?itemsPerPage=500`)
  expect(JSON.stringify(page)).not.toMatch(trace)
  expect(page.totalItems).toBe(page.items.length)
})

it('answers 404 for the records of the other site', async () => {
  for (const path of [
    `machines/${hidden.id}`,
    `sites/${hidden.siteId}`,
    `links/${link.id}`,
    `documents/${document.id}`,
    `comments/${comment.id}`,
    `custom-fields/${field.id}`,
  ]) {
    for (const method of ['GET', 'PATCH', 'DELETE']) {
      expect([
        method,
        path,
        (await local.send(method, path, method === 'PATCH' ? {} : undefined)).status,
      ]).toEqual([method, path, 404])
    }
  }
})

it('counts only what the user sees, and refuses a deletion without naming the other machine', async () => {
  expect((await local.get(`categories/${category.id}`)).itemCount).toBe(1)
  expect(await local.refused('DELETE', `pieces/${piece.id}`)).toMatchObject({
    statusCode: 409,
    message: expect.not.stringContaining('SECRET'),
  })
})

it('refuses to put a machine on the other site', async () => {
  expect((await local.send('PATCH', `machines/${own.id}`, { siteId: hidden.siteId })).status).toBe(400)
  expect(
    (await local.send('POST', `machines/${own.id}/clone`, { name: 'X', siteId: hidden.siteId })).status,
  ).toBe(400)
})

it('keeps locations, by hand or imported, out of the other site', async () => {
  const { name: otherSite } = await api.get(`sites/${hidden.siteId}`)
  const { name: ownSite } = await api.get(`sites/${own.siteId}`)
  const refused = [
    await local.refused('POST', 'locations', { name: 'Cell', siteId: hidden.siteId }),
    await local.refused('POST', 'locations', { name: 'Cell', siteId: own.siteId, parentId: location.id }),
    await local.refused('PATCH', `machines/${own.id}`, { locationId: location.id }),
  ]
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([400, 400, 400])

  for (const kind of ['location', 'machine']) {
    const rows = ['Name,Site,Location', `Saw,${otherSite},Annex`, `Drill,${ownSite},Annex`]
    const run = await dryRun(local, rows.join('\n'), { kind })
    expect(run.problems.map(({ row }) => row)).toEqual([2])
    await commit(local, run, { skipProblems: true })
  }
  expect(await api.names(`locations?siteId=${hidden.siteId}`)).toEqual(['SECRET hall'])
  expect(await local.names('locations')).toEqual(['Annex', 'Drill'])
})
