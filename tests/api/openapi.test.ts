import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Validator } from '@seriousme/openapi-schema-validator'
import { generateApi } from 'swagger-typescript-api'
import { expect, it } from 'vitest'
import { drop } from '../support/batches'
import { formOf } from '../support/client'
import { codeOf } from '../support/labels'
import { fileOf, pdfOf } from '../support/files'
import { openPlant } from '../support/plant'
import { ROUTES } from '../support/routes'
import { WEEKLY } from '../support/work'

const { server, api } = await openPlant()
const description = await api.get('openapi.json')

it('is valid OpenAPI', async () => {
  expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true })
  expect(description.paths['/api/pieces'].post.requestBody.content['application/json'].schema).toMatchObject({
    required: ['name'],
    properties: { name: { maxLength: 200 } },
  })
})

it('answers every read as its schema says', async () => {
  await api.post('demo')
  const firstOf = async (path) => (await api.get(path)).items[0]?.id
  const machineId = await firstOf('machines')
  await api.patch(`sites/${(await api.get(`machines/${machineId}`)).siteId}`, { publicRequests: true })
  await api.post(`public/labels/${codeOf({ id: machineId })}/requests`, formOf({ description: 'Leak' }))
  await api.post(`meters/${(await api.post('meters', { machineId, name: 'Hours' })).id}/readings`, {
    value: 5,
  })
  await api.post('plans', {
    title: 'Oil',
    machineIds: [machineId],
    recurrence: WEEKLY,
    meter: { name: 'Hours', every: 9 },
    steps: ['Drain'],
  })
  await api.post('tasks', { title: 'Jam', type: 'fault', stopped: true, machineId })
  await api.post('webhooks', { name: 'ERP', url: api.url, eventTypes: ['site.created'], active: false })
  await api.item('piece', { reference: '6204 2RS' })
  const ids = {
    linkable: await firstOf('pieces'),
    links: (await api.get(`machines/${machineId}/outline`))[0].id,
    batches: (await drop(api, { 'notes.txt': 'Notes' })).id,
  }
  const queries = {
    offline: `?type=machine&id=${machineId}`,
    search: '?q=bearing',
    duplicates: '?type=piece&reference=6204 2RS',
    calendar: '?from=2026-01-01&to=2026-03-01',
  }
  const checked = []
  for (const { route, load } of ROUTES.filter(
    ({ method, route: path }) =>
      method === 'get' && !/:(fieldId|code|name)|facets|comment\/|imports\//.test(path),
  )) {
    const { response } = (await load()).default.route
    const collection = route.split('/')[2]
    if (!response) continue
    const id = route.includes(':id') && (ids[collection] ?? (await firstOf(collection)))
    expect(
      response.safeParse(await api.get(`${route.replace(':id', id)}${queries[collection] ?? ''}`)).error
        ?.issues,
      route,
    ).toBeUndefined()
    checked.push(route)
  }
  expect(checked.length).toBeGreaterThan(40)
})

it('gives a generated client that runs the main job', async () => {
  const { files } = await generateApi({
    spec: description,
    output: false,
    silent: true,
    unwrapResponseData: true,
  })
  const path = join(server.dataDir, 'client.ts')
  writeFileSync(path, files[0].fileContent)
  const { Api } = await import(path)
  const { token } = await api.post('tokens', { name: 'generated' })
  const { api: client } = new Api({
    baseUrl: server.url.slice(0, -1),
    baseApiParams: { headers: { authorization: `Bearer ${token}` } },
  })

  const site = await client.postSites({ name: 'Plant' })
  const category = await client.postCategories({ name: 'Drives', kind: 'composant' })
  const voltage = await client.postCustomFields({
    name: 'Voltage',
    kind: 'composant',
    type: 'number',
    categoryIds: [category.id],
    machineContextOnly: true,
  })
  const motor = await client.postComposants({ name: 'Motor', reference: 'M-1', categoryId: category.id })
  const machine = await client.postMachines({ name: 'Saw', siteId: site.id })
  await client.postMachinesByIdLinks(machine.id, { itemId: motor.id, values: { [voltage.id]: '400' } })
  const manual = await pdfOf('Manual')
  const document = await client.postDocuments({ composantId: motor.id, file: fileOf('manual.pdf', manual) })
  await client.postComments({ content: 'Fitted', entityType: 'machine', entityId: machine.id })

  const clone = await client.postMachinesByIdClone(machine.id, { name: 'Saw 2', siteId: site.id })
  expect(clone.componentLinks[0].contextCustomFields[0].value).toBe('400')
  expect((await client.getComposants({ q: 'm1', categoryId: [category.id] })).items).toMatchObject([
    { id: motor.id },
  ])
  expect(await api.bytes(document.fileUrl)).toEqual(manual)
})
