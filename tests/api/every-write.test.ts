import { expect, it } from 'vitest'
import { drop } from '../support/batches'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { codeOf } from '../support/labels'
import { openPlant } from '../support/plant'
import { loadRoutes } from '../support/routes'
import { dryRun } from '../support/sheets'
import { MARK, twoSites } from '../support/two-sites'
import { WEEKLY } from '../support/work'

const { server, api } = await openPlant()
const plant = await twoSites(api)
const { north, south, manager, motors, presses, spare, fields, supplier, motor, belt, seal, oil } = plant
const routes = await loadRoutes()
const idsOf = (...records) => records.map(({ id }) => id)
const onBothSites = (name) => idsOf(north[name], south[name])
const fieldIds = idsOf(...Object.values(fields))

// What a revert or a restore can start from.
const visitor = await api.machine({ siteId: south.site.id })
await api.patch(`machines/${visitor.id}`, { siteId: north.site.id })
await api.patch(`composants/${motor.id}`, { categoryId: spare.id })
await api.patch(`composants/${motor.id}`, { categoryId: motors.id })
const retiredField = await api.field(motors, { machineContextOnly: true })
await api.patch(`links/${south.link.id}`, { values: { [retiredField.id]: MARK } })
await api.delete(`custom-fields/${retiredField.id}`)
await api.post(`comments/${south.comment.id}/task`)
await api.post(`tasks/${(await api.post('tasks', { title: MARK, machineId: south.machine.id })).id}/finish`, {
  parts: [{ itemId: belt.id, quantity: 1, siteId: north.site.id }],
})
await api.patch(`categories/${presses.id}`, { skeleton: [{ label: 'Guard', kind: 'piece' }] })
const edits = (await api.get('history?itemsPerPage=500')).items.filter(({ revertible }) => revertible)
const sheet = `Name,Category,Site,In stock\n${motor.name},${spare.name},${north.site.name},3`
const imports = [await dryRun(manager, sheet, { kind: 'composant' })]
const batches = [
  await drop(manager, { 'list.csv': 'Name\nSaw' }),
  await drop(api, { [`${south.machine.name}.txt`]: MARK }),
]
const fileIds = idsOf(...batches.flatMap(({ files }) => files))
const owners = [
  ...onBothSites('machine').map((id) => ({ type: 'machine', id })),
  { type: 'link', id: south.link.id },
]

for (const [place, word] of [
  [north, 'Plain'],
  [south, MARK],
]) {
  const machineId = place.machine.id
  place.meter = await api.post('meters', { name: `${word} hours`, machineId })
  place.reading = await api.post(`meters/${place.meter.id}/readings`, { value: 1 })
  place.stop = await api.post('downtimes', { machineId, startedAt: '2026-01-05T08:00:00Z', note: word })
  place.plan = await api.post('plans', { title: `${word} plan`, machineIds: [machineId], recurrence: WEEKLY })
  place.order = await api.post('orders', {
    supplierId: supplier.id,
    siteId: place.site.id,
    note: word,
    lines: [{ itemId: oil.id, quantity: 9 }],
  })
  ;[place.step] = (await api.patch(`tasks/${place.task.id}`, { steps: [word] })).steps
  await api.patch(`sites/${place.site.id}`, { publicRequests: true })
  await api.post(`public/labels/${codeOf(place.machine)}/requests`, formOf({ description: word }))
  ;[place.request] = (await api.get(`requests?machineId=${machineId}`)).items
}
const sharedPlan = await api.post('plans', {
  title: 'Both',
  machineIds: onBothSites('machine'),
  recurrence: WEEKLY,
})

/** The records that each collection's routes are called on. */
const TARGETS = {
  meters: onBothSites('meter'),
  orders: onBothSites('order'),
  downtimes: onBothSites('stop'),
  requests: onBothSites('request'),
  plans: [...onBothSites('plan'), sharedPlan.id],
  stock: idsOf(...(await api.get('stock/movements')).items),
  machines: onBothSites('machine'),
  sites: onBothSites('site'),
  locations: onBothSites('location'),
  links: onBothSites('link'),
  tasks: onBothSites('task'),
  comments: onBothSites('comment'),
  documents: onBothSites('document'),
  shares: idsOf(await api.post(`documents/${south.document.id}/share`, { expiresIn: 600 })),
  composants: idsOf(motor),
  pieces: idsOf(belt, seal),
  products: idsOf(oil),
  categories: idsOf(motors, presses),
  suppliers: idsOf(supplier),
  'custom-fields': fieldIds,
  history: idsOf(...edits),
  trash: idsOf(retiredField),
  imports: idsOf(...imports),
  batches: idsOf(...batches),
  tokens: idsOf(await api.post('tokens', { name: MARK })),
}

/** The values that each key of a body is tried with. A key that names a record must be here. */
const VALUES = {
  siteId: onBothSites('site'),
  toSiteId: idsOf(south.site),
  machineId: onBothSites('machine'),
  machineIds: [idsOf(north.machine), onBothSites('machine')],
  planId: onBothSites('plan'),
  paused: [true],
  closed: [true, false],
  stopped: [true],
  locationId: onBothSites('location'),
  parentId: onBothSites('location'),
  linkId: onBothSites('link'),
  placeId: [...onBothSites('link'), south.machine.id],
  parentLinkId: onBothSites('link'),
  machineComponentLinkId: onBothSites('link'),
  machinePieceLinkId: onBothSites('link'),
  machineProductLinkId: onBothSites('link'),
  taskId: onBothSites('task'),
  commentId: onBothSites('comment'),
  entityId: onBothSites('machine'),
  itemId: idsOf(belt, motor),
  replacementItemId: idsOf(motor),
  composantId: idsOf(motor),
  pieceId: idsOf(belt),
  productId: idsOf(oil),
  assigneeId: idsOf(api.user),
  supplierId: idsOf(supplier),
  ownerId: [south.machine.id, south.link.id, south.site.id],
  owner: owners,
  moves: onBothSites('document').flatMap((id) => owners.map((owner) => [{ id, owner }])),
  fileId: fileIds,
  fileIds: fileIds.map((id) => [id]),
  customFieldId: fieldIds,
  categoryId: [spare.id, null],
  categoryIds: [idsOf(spare)],
  ids: [
    idsOf(motor),
    idsOf(belt),
    idsOf(seal),
    idsOf(supplier),
    idsOf(south.machine),
    idsOf(south.document),
    idsOf(south.task),
  ],
  name: ['Renamed'],
  type: ['text', 'number', 'use', 'adjust', 'transfer'],
  unit: ['psi', 'kg'],
  max: ['1'],
  currency: ['CHF'],
  defaultValue: ['7', null],
  options: [['230 V']],
  renameOptions: [{ '400 V': '230 V' }, { '400 V': '690 V' }],
  machineContextOnly: [true, false],
  archived: [true],
  retired: [true],
  status: ['done', 'open', 'resolved'],
  skeleton: [[{ label: 'Cover', kind: 'piece' }]],
  values: fieldIds.map((id) => ({ [id]: '9' })),
  parts: [[{ itemId: belt.id, quantity: 1, siteId: south.site.id }]],
  delete: fieldIds.map((id) => [id]),
  update: fieldIds.map((id) => [{ id, type: 'boolean', defaultValue: null, setAside: true }]),
}

/** What a body needs before one of its keys is varied. */
const REQUIRED = {
  ...{ machineId: north.machine.id, taskId: north.task.id, startedAt: '2026-01-05T08:00:00Z', running: true },
  ...{ name: 'New', title: 'New', content: 'New', value: '9', quantity: 1, expiresIn: 60 },
  ...{ kind: 'composant', type: 'receive', entityType: 'machine', entityId: north.machine.id },
  ...{ itemId: belt.id, siteId: north.site.id, customFieldId: fields.maker.id, ids: idsOf(motor) },
  ...{
    fileId: fileIds[0],
    fileIds: [fileIds[0]],
    supplierId: supplier.id,
    lines: [{ itemId: seal.id, quantity: 1 }],
    paths: ['press.pdf'],
    files: [{ path: 'press.pdf', size: 1 }],
  },
}
const INSISTING = { recurrence: WEEKLY, setAside: true, relabelUnit: true, skipProblems: true }

function bodiesOf({ body }) {
  if (!body) return [undefined]
  const keys = Object.keys(body.shape)
  expect(keys.filter((key) => /Ids?$/.test(key) && !(key in VALUES))).toEqual([])
  const required = keys.filter((key) => !body.shape[key].safeParse(undefined).success)
  const base = Object.fromEntries([
    ...required.map((key) => [key, REQUIRED[key]]),
    ...Object.entries(INSISTING).filter(([key]) => keys.includes(key)),
  ])
  return [base, ...keys.flatMap((key) => (VALUES[key] ?? []).map((value) => ({ ...base, [key]: value })))]
}

function urlsOf({ path }) {
  const targets = path.includes(':id') ? TARGETS[path.split('/')[0]] : ['']
  expect(targets, `${path} has no record to try`).toBeDefined()
  const urls = targets.map((id) => path.replace(':id', id))
  const inner = {
    ':fieldId': fieldIds,
    ':itemId': idsOf(belt),
    ':stepId': onBothSites('step'),
    ':readingId': onBothSites('reading'),
  }
  const [param, ids] = Object.entries(inner).find(([name]) => path.includes(name)) ?? []
  return param ? urls.flatMap((url) => ids.map((id) => url.replace(param, id))) : urls
}

const [beltShelf] = (await api.get(`stock?siteId=${south.site.id}&itemId=${belt.id}`)).items

/** Every row that belongs to South, from whichever table, and the values and stock that South is shown. */
async function stateOfSouth() {
  const [{ rows }] = await server.query(rowsOfSouth)
  const { machine, componentLinks } = await api.get(`machines/${south.machine.id}/structure`)
  const shown = [...machine.customFields, ...componentLinks.flatMap((link) => link.contextCustomFields)]
    .filter(({ id, value }) => value !== null && [...fieldIds, retiredField.id].includes(id))
    .map(({ id, value, unit, orphan }) => [id, value, unit, orphan])
  const stock = (await api.get(`stock?siteId=${south.site.id}`)).items.map(({ id, unit }) => [
    id,
    id === beltShelf.id && unit,
  ])
  return JSON.stringify([rows, shown.sort(), stock.sort()])
}

const tables = await server.query(
  `select tgrelid::regclass::text as name from pg_trigger where tgname = 'history_insert'`,
)
const ownIds = await server.query(`
  select '${south.site.id}'::uuid as id union select id from items where site_id = '${south.site.id}'
  union select id from tasks where site_id = '${south.site.id}' or machine_id = '${south.machine.id}'
  union select id from links where machine_id = '${south.machine.id}'
  union select id from documents where item_id = '${south.machine.id}'`)
const everyRow = tables.map(({ name }) => `select r::text as content from ${name} r`).join(' union all ')
const rowsOfSouth = `select string_agg(content, ' ' order by content) as rows from (${everyRow}) every_row
  where content ~ '${ownIds.map(({ id }) => id).join('|')}'`

async function marksShown() {
  const reads = routes.filter(({ method, path }) => method === 'get' && !path.startsWith('auth/'))
  const urls = reads.filter(
    ({ path }) => !/:(?!id)/.test(path) && (!path.includes(':id') || path.split('/')[0] in TARGETS),
  )
  const shown = []
  for (const url of urls.flatMap(urlsOf)) {
    for (const query of ['itemsPerPage=500', `q=${MARK}`])
      if ((await (await manager.fetch(`${url}?${query}`)).text()).includes(MARK))
        shown.push(`${url}?${query}`)
  }
  return shown
}

it(
  'leaves South as it was, and unseen, whichever write a manager of North sends',
  { timeout: 300_000 },
  async () => {
    const writes = routes
      .filter(
        ({ method, role }) =>
          !['get', 'head', 'options'].includes(method) && ['viewer', 'manager'].includes(role),
      )
      .filter(({ path }) => !path.startsWith('custom_fields'))
      // Reverts go first, while nothing has changed since, and deletions last.
      .sort((a, b) => rankOf(a) - rankOf(b))
    let expected = await stateOfSouth()
    const faults = []
    const statuses = new Set()

    for (const route of writes) {
      for (const url of urlsOf(route)) {
        for (const body of bodiesOf(route)) {
          const parts = Object.entries(body ?? {}).filter(([, value]) => typeof value === 'string')
          const file = route.files && { [route.files.part]: fileOf('list.csv', 'Name\nSaw') }
          const answer = await manager.send(
            route.method.toUpperCase(),
            url,
            file ? formOf(Object.fromEntries(parts), file) : body,
          )
          statuses.add(answer.status)
          const call = `${route.method} ${route.path} ${JSON.stringify(body)}: ${answer.status}`
          if (answer.status >= 500 || JSON.stringify(answer.body ?? '').includes(MARK)) faults.push(call)
          if (answer.status >= 400) continue
          const state = await stateOfSouth()
          if (state !== expected) faults.push(`${call}, and South changed`)
          expected = state
        }
      }
    }
    expect(faults).toEqual([])
    expect(await stateOfSouth()).toBe(expected)
    expect(await marksShown()).toEqual([])
    expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 204, 403, 404]))
  },
)

function rankOf({ method, path }) {
  return path.endsWith('/revert') ? 0 : method === 'delete' ? 2 : 1
}
