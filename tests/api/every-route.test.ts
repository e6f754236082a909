import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { drop, fileBatch } from '../support/batches'
import { Client, formOf } from '../support/client'
import { fileOf } from '../support/files'
import { codeOf } from '../support/labels'
import { openPlant } from '../support/plant'
import { loadRoutes } from '../support/routes'
import { dryRun } from '../support/sheets'

const ITEMS = '(machines|composants|pieces|products)'

/** Who may call what, written apart from the routes' own declarations. The first line that matches decides. */
const ACCESS = [
  [
    'anyone',
    /^\w+ (health|openapi.json|auth\/(session|setup|sign-in\/email|sign-out|password-link\/\w+|oidc(\/callback)?)|shares\/:id\/file|public\/.*)$/,
  ],
  ['admin', /^\w+ (users(\/:id)?|administration|backups(\/:name)?|checks)$|^delete trash\/:id$/],
  ['admin', /^\w+ (users\/:id\/password-link|mail(\/test)?|webhooks.*)$/],
  ['viewer', /^\w+ offline\//],
  ['viewer', /^\w+ (notifications(\/(read|choices))?|feed)$/],
  [
    'manager',
    /^\w+ (imports.*|batches.*|trash(\/:id\/restore)?|demo|history\/:id\/revert|shares\/:id|documents\/:id\/shares?)$/,
  ],
  ['manager', /^(post|patch|delete) (plans(\/:id)?|meters(\/:id)?|requests\/.*)$/],
  [
    'viewer',
    /^\w+ (plans|reports|calendar|meters|downtimes|requests|tasks\/(:id|bulk|export)|stock\/movements\/:id)\b/,
  ],
  ['manager', /^\w+ duplicates\b/],
  ['manager', /^get categories\/:id\/skeleton\/preview$/],
  [
    'viewer',
    /^\w+ (tokens(\/:id)?|auth\/change-password|comments(\/:id(\/task)?)?|tasks(\/:id(\/finish)?)?|stock\/movements)$|^post documents$|^delete documents\/:id$/,
  ],
  [
    'viewer',
    new RegExp(
      `^(get|head) (${ITEMS}|links|plant|sites|locations|suppliers|categories|custom.fields|documents|stock|labels|people|search|history|events|incomplete|linkable|orders)\\b`,
    ),
  ],
  [
    'manager',
    new RegExp(
      `^(post|put|patch|delete) (${ITEMS}|links|plant|sites|locations|suppliers|categories|custom.fields|documents|stock|orders)\\b`,
    ),
  ],
]
const RANKS = ['anyone', 'viewer', 'manager', 'admin']

const { server, api } = await openPlant()
const routes = await loadRoutes()

/** One record of each type, all on a secret site where a type has one. */
const machine = await api.machine({ name: 'SECRET' })
const catalog = Object.fromEntries(
  await Promise.all(
    ['composant', 'piece', 'product'].map(async (kind) => [`${kind}s`, await api.item(kind)]),
  ),
)
const link = await api.link(machine, catalog.pieces, { overrides: { name: 'SECRET' } })
const document = await api.upload({ machineId: machine.id }, fileOf('SECRET.bin', 'x'))
const field = await api.post('custom-fields', {
  name: 'SECRET',
  kind: 'machine',
  type: 'text',
  machineId: machine.id,
})
const trashed = await api.link(machine, catalog.pieces, { overrides: { name: 'SECRET' } })
await api.delete(`links/${trashed.id}`)
await api.post('stock/movements', {
  type: 'receive',
  itemId: catalog.pieces.id,
  siteId: machine.siteId,
  quantity: 1,
  note: 'SECRET',
})
await api.patch(`machines/${machine.id}`, { reference: 'SECRET' })
await api.patch(`sites/${machine.siteId}`, { publicRequests: true })
await api.post(`public/labels/${codeOf(machine)}/requests`, formOf({ description: 'SECRET' }))
const meter = await api.post('meters', { name: 'SECRET', machineId: machine.id })
const reading = await api.post(`meters/${meter.id}/readings`, { value: 1 })
const task = await api.post('tasks', { title: 'SECRET', machineId: machine.id, steps: ['SECRET'] })
const supplier = await api.post('suppliers', { name: 'S' })
const ON_SITE = {
  orders: await api.post('orders', {
    supplierId: supplier.id,
    siteId: machine.siteId,
    note: 'SECRET',
    lines: [{ itemId: catalog.pieces.id, quantity: 1 }],
  }),
  meters: meter,
  requests: (await api.get('requests')).items[0],
  stock: (await api.get('stock/movements')).items[0],
  downtimes: await api.post('downtimes', {
    machineId: machine.id,
    startedAt: '2026-01-05T08:00:00Z',
    note: 'SECRET',
  }),
  plans: await api.post('plans', {
    title: 'SECRET',
    machineIds: [machine.id],
    recurrence: { every: 1, unit: 'week' },
  }),
  machines: machine,
  sites: { id: machine.siteId },
  locations: await api.post('locations', { name: 'SECRET', siteId: machine.siteId }),
  links: link,
  documents: document,
  'custom-fields': field,
  custom_fields: field,
  trash: trashed,
  history: (await api.get('history')).items[0],
  shares: await api.post(`documents/${document.id}/share`, { expiresIn: 600 }),
  comments: await api.post('comments', { content: 'SECRET', entityType: 'machine', entityId: machine.id }),
  tasks: task,
  imports: await dryRun(api, 'Name\nSECRET'),
  batches: await fileBatch(api, await drop(api, { 'SECRET/loose.bin': 'loose' })),
}
const COMMON = {
  ...catalog,
  categories: await api.category('piece'),
  suppliers: supplier,
  people: api.user,
  linkable: catalog.pieces,
  // It is off, so nothing is sent.
  webhooks: await api.post('webhooks', {
    name: 'SECRET',
    url: server.url,
    eventTypes: ['plant.changed'],
    active: false,
  }),
  users: (await api.newUser('viewer')).user,
}

/** Enough of a body to pass validation, for the routes that need one. */
const SOUND_BODY = {
  name: 'X',
  value: '1',
  running: true,
  taskId: task.id,
  itemId: catalog.pieces.id,
  expiresIn: 60,
  owner: { type: 'piece', id: catalog.pieces.id },
  fileIds: [randomUUID()],
}

function urlOf({ path }, id) {
  const [collection] = path.startsWith('documents/comment/') ? ['comments'] : path.split('/')
  return path
    .replace(':id', id ?? { ...ON_SITE, ...COMMON }[collection]?.id ?? randomUUID())
    .replace(':fieldId', field.id)
    .replace(':itemId', catalog.products.id)
    .replace(':stepId', task.steps[0].id)
    .replace(':readingId', reading.id)
    .replace(':code', id ?? codeOf(link))
    .replace(':name', id ?? 'none')
}

async function call(client, route, url, body) {
  const isJson = body !== undefined && !(body instanceof FormData)
  const response = await client.fetch(url, {
    method: route.method.toUpperCase(),
    redirect: 'manual',
    headers: isJson ? { 'content-type': 'application/json' } : {},
    body: isJson && typeof body !== 'string' ? JSON.stringify(body) : body,
  })
  return { status: response.status, text: await response.text() }
}

const nameOf = ({ method, path }) => `${method} ${path}`
const endsTheTest = (route) => /sign-out|^post (backups|checks)$/.test(nameOf(route))

it('lets each role call its routes and no other', async () => {
  const clients = {
    anyone: new Client(server.url),
    viewer: await api.newUser('viewer'),
    manager: await api.newUser('manager'),
    admin: await api.newUser('admin'),
  }
  const faults = []
  for (const route of routes) {
    const [needed] = ACCESS.find(([, pattern]) => pattern.test(nameOf(route))) ?? []
    if (!needed) faults.push(`${nameOf(route)} is not in the table`)
    for (const [role, client] of needed ? Object.entries(clients) : []) {
      const mayCall = RANKS.indexOf(role) >= RANKS.indexOf(needed)
      if (mayCall && role !== 'anyone' && endsTheTest(route)) continue
      // An unknown id and a broken body: whoever is let in changes nothing.
      const { status } = await call(client, route, urlOf(route, randomUUID()), route.body && '{')
      const wasRefused = status === (role === 'anyone' ? 401 : 403) && needed !== 'anyone'
      if (wasRefused === mayCall || status >= 500) faults.push(`${nameOf(route)} as ${role}: ${status}`)
    }
  }
  expect(faults).toEqual([])
})

it('shows a user of another site nothing of this one, on any route', async () => {
  const outsider = await api.newUser('admin', { siteIds: [(await api.site()).id] })
  const today = new Date().toISOString().slice(0, 10)
  const trace = new RegExp(`SECRET|${machine.id}`)
  const faults = []
  for (const route of routes.filter((one) => !endsTheTest(one) && !one.path.startsWith('public/'))) {
    const [collection] = route.path.split('/')
    const isOnSite =
      route.path.includes(':') &&
      (collection in ON_SITE || collection === 'labels') &&
      route.role !== 'anyone'
    if (route.path.includes(':id') && !(collection in { ...ON_SITE, ...COMMON, tokens: true }))
      faults.push(`${nameOf(route)} has no record to try`)
    if (!isOnSite && route.method !== 'get') continue

    const body = route.files
      ? formOf({ file: fileOf('a.bin', 'a'), fileId: randomUUID() })
      : route.body && SOUND_BODY
    for (const query of route.method === 'get' ? ['', '?q=SECRET', `?from=${today}&to=${today}`] : ['']) {
      const { status, text } = await call(outsider, route, urlOf(route) + query, body)
      if (trace.test(text) || (isOnSite && status !== 404))
        faults.push(`${nameOf(route)}: ${status} ${text.slice(0, 80)}`)
    }
  }
  expect(faults).toEqual([])
  expect(JSON.stringify(await api.get('search?q=SECRET'))).toMatch(trace)
})

it('answers any bad input on any route with a 4xx', async () => {
  const WRONG = ['a\0b', '\ud800', { name: [1] }, [[]], 1e308, 'x'.repeat(30_000)]
  const faults = []
  async function expectRefusal(route, what, url, body, mayPass) {
    const { status, text } = await call(api, route, url, body)
    if (status >= 500 || (status < 400 && !mayPass))
      faults.push(`${nameOf(route)} with ${what}: ${status} ${text.slice(0, 80)}`)
  }

  for (const route of routes.filter((one) => !endsTheTest(one) && !one.path.startsWith('custom_fields'))) {
    for (const id of route.path.includes(':') ? ['nope', '%00', '%E0%A4%A', "1'--"] : [])
      await expectRefusal(route, `the id ${id}`, urlOf(route, id), route.body && {})
    for (const key of Object.keys(route.query?.shape ?? {})) {
      for (const value of ['%00', '-1e999', `x&${key}=y`])
        await expectRefusal(route, `${key}=${value}`, `${urlOf(route)}?${key}=${value}`, undefined, true)
    }
    if (!route.body) continue

    const bodies = {
      'broken JSON': '{"a":',
      'a list': '[]',
      null: 'null',
      nesting: `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`,
      size: JSON.stringify({ name: 'x'.repeat(2 ** 21), entityId: 1, version: 'x' }),
    }
    for (const [what, body] of Object.entries(bodies)) await expectRefusal(route, what, urlOf(route), body)
    for (const key of Object.keys(route.body.shape)) {
      // A text field takes any number.
      for (const value of WRONG.filter((wrong) => wrong !== 1e308 || !/^(value|defaultValue)$/.test(key)))
        await expectRefusal(route, `${key}: ${JSON.stringify(value).slice(0, 20)}`, urlOf(route), {
          ...SOUND_BODY,
          [key]: value,
        })
    }
  }
  expect(faults).toEqual([])
})
