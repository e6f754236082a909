import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { afterAll, expect, it } from 'vitest'
import { Client } from '../support/client'
import { openPlant } from '../support/plant'
import { startServer } from '../support/server'
import { commit, dryRun } from '../support/sheets'

// The server reaches its database through a relay, which counts the statements on its own connections.
const { server: host } = await openPlant()
const database = new URL(host.databaseUrl())
let statements = 0

const relay = createServer((client) => {
  const upstream = connect(Number(database.port), database.hostname)
  let pending = Buffer.alloc(0)
  let isOurs
  client.on('data', (bytes) => {
    if (isOurs === undefined) return void (isOurs = bytes.includes('application_name\0millwright'))
    for (
      pending = Buffer.concat([pending, bytes]);
      pending.length >= 5 && pending.length > pending.readInt32BE(1);
      pending = pending.subarray(pending.readInt32BE(1) + 1)
    ) {
      const message = pending.toString('latin1', 0, pending.readInt32BE(1) + 1)
      // Each statement ends in one Execute. A new connection first asks for types, and a commit beats by the clock.
      if (message[0] === 'P' && /pg_catalog.pg_type|update "imports" set "progress"/.test(message) && isOurs)
        statements--
      if ('EQ'.includes(message[0]) && isOurs) statements++
    }
  })
  for (const [from, to] of [
    [client, upstream],
    [upstream, client],
  ])
    from.on('error', () => to.destroy()).pipe(to)
}).listen(0, '127.0.0.1')
await once(relay, 'listening')

const server = await startServer({
  DATABASE_URL: host.databaseUrl().replace(`:${database.port}/`, `:${relay.address().port}/`),
  MILLWRIGHT_DATA_DIR: host.dataDir,
  MILLWRIGHT_BACKUP_SCHEDULE: 'off',
})
afterAll(async () => {
  await server.stop()
  relay.close()
})
const api = await Client.signIn(server.url)

/** The least of three tries, so that a background job that happens to run is not counted. */
async function countOf(request) {
  const counts = []
  for (let attempt = 0; attempt < 3; attempt++) {
    const before = statements
    await request(attempt)
    counts.push(statements - before)
  }
  return Math.min(...counts)
}

async function countsAt(size) {
  const bill = (attempt) =>
    [
      `Level,Name,Category,Bore (mm)`,
      `0,M${size}x${attempt},,`,
      ...Array.from({ length: size }, (_, row) => `1,Part${size}x${attempt}x${row},Seals,${row}`),
    ].join('\n')
  let machine
  const imported = await countOf(
    async (attempt) =>
      ([machine] = (await commit(api, await dryRun(api, bill(attempt), { kind: 'structure' }))).machines),
  )
  const reads = [
    `machines/${machine.id}/structure`,
    `machines/${machine.id}/outline`,
    `pieces?withFields=true&q=Part${size}x`,
    `search?q=Part${size}x`,
    `machines/${machine.id}/export`,
  ]
  const counts = {
    imported,
    cloned: await countOf(() => api.post(`machines/${machine.id}/clone`, { name: 'Clone' })),
  }
  for (const [index, path] of reads.entries()) counts[index] = await countOf(() => api.bytes(path))
  return counts
}

it('takes as many queries for 200 rows as for 3', async () => {
  const few = await countsAt(3)
  expect(await countsAt(200)).toEqual(few)
  expect(few[0]).toBeGreaterThan(1)
  expect(few[0]).toBeLessThanOrEqual(10)
})

it('takes as many queries for the status of many machines as of one', async () => {
  const machineIds = []
  for (let made = 0; made < 8; made++) machineIds.push((await api.machine({ name: `Listed ${made}` })).id)
  await api.post('plans', {
    title: 'Oil',
    machineIds,
    recurrence: { every: 1, unit: 'year' },
    firstDueDate: '2090-01-01',
  })
  const listing = (size) => countOf(() => api.get(`machines?q=Listed&withStatus=true&itemsPerPage=${size}`))
  expect(await listing(8)).toBe(await listing(1))
})
