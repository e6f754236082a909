import { cpus, totalmem } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import postgres from 'postgres'
import { afterAll, describe, it } from 'vitest'
import { Client } from '../support/client'
import { startServer } from '../support/server'
import { timeMachinePage } from './browser'
import { compareFiles, measureHugeFile } from './files'
import { addPieces, createFields, generatePlant } from './generate'
import { compareImports, timeLargeImport } from './imports'
import { memoryOf, reportFigure } from './measure'
import { compareReads, timeOtherReads } from './reads'
import { runCrowd, timeClone } from './writes'

// A miss is printed, and fails nothing. A step fails only if its results are wrong.

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
)

async function timedStart(name, settings) {
  const started = performance.now()
  const server = await startServer({ MILLWRIGHT_MAX_UPLOAD_MB: '2000', ...settings })
  reportFigure(name, (performance.now() - started) / 1000, 's')
  return server
}

const first = await timedStart('first start')
const api = await Client.signIn(first.url)
const loader = postgres(first.databaseUrl())
const plant = await generatePlant(api, loader)
await loader.end()
await first.stop()

const server = await timedStart('later start', { MILLWRIGHT_DATA_DIR: first.dataDir })
api.url = server.url
const sql = postgres(server.databaseUrl(), { onnotice: () => {} })
afterAll(async () => {
  await sql.end()
  await server.remove()
})

describe('a plant', { timeout: 0 }, () => {
  let at100k

  it('idles', async () => {
    await api.get('pieces')
    await sleep(30_000)
    reportFigure('idle memory of Node', memoryOf(server.pid), 'MB', 150)
  })

  it('reads against the baseline', async () => {
    at100k = await compareReads(api, sql, plant, 300)
  })

  it('reads in other ways', () => timeOtherReads(api, plant, 60))
  it('shows a machine in the browser', () => timeMachinePage(api, plant))
  it('stores files', () => compareFiles(api, plant.site.id))
  it('clones', () => timeClone(api, plant))
  it('serves a crowd', () => runCrowd(api, plant))

  it('grows to a million pieces', async () => {
    await addPieces(sql, plant, 100_001, 1_000_000)
    console.log('At 1,000,000 pieces:')
    const medians = await compareReads(api, sql, plant, 100)
    for (const name of at100k ? ['search, rare term', 'structure of 500 links'] : [])
      reportFigure(`${name}, against 100,000`, medians[name] / at100k[name], 'times', 2)
    await timeOtherReads(api, plant, 12)
  })
})

describe('a new plant', { timeout: 0 }, () => {
  const onNewPlant = (work) => async () => {
    const empty = await startServer({ MILLWRIGHT_MAX_UPLOAD_MB: '2000' })
    const client = await Client.signIn(empty.url)
    await work(client, empty).finally(() => empty.remove())
  }

  it(
    'imports against the baseline',
    onNewPlant(async (client, empty) => {
      const own = postgres(empty.databaseUrl())
      await compareImports(client, own, await createFields(client)).finally(() => own.end())
    }),
  )

  it(
    'imports 100,000 rows',
    onNewPlant(async (client) => timeLargeImport(client, await createFields(client))),
  )

  it(
    'stores a huge file',
    onNewPlant(async (client, empty) => measureHugeFile(client, empty, (await client.site()).id)),
  )
})
