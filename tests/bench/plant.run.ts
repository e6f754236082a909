import { existsSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Client } from '../support/client'
import { DEBIAN_15, startExternalDatabase } from '../support/external-database'
import { folder } from '../support/for-this-test'
import { startServer } from '../support/server'
import { timeMachinePage } from './browser'
import { createFields, multiplyParts, settle } from './catalog'
import { compareFiles, measureHugeFile } from './files'
import { measureFolder, timeMatching, timeReadsDuringOcr } from './folders'
import { compareImports, timeLargeImport } from './imports'
import { timeMaintenance, timeWorkOrders } from './maintenance'
import { memoryOf, reportFigure } from './measure'
import { openAgedPlant, openServer } from './open-plant'
import { timeKeeping, timeLabels } from './phone'
import { compareReads, timeOtherReads } from './reads'
import { compareReports } from './reports'
import { compareScreens } from './screens'
import {
  ALL_TEXTS,
  CATALOG_TEXTS,
  compareCatalogSearches,
  drawSearches,
  timeSearchEverything,
} from './searches'
import { randomFrom } from './words'
import { runCrowd, timeClone } from './writes'

// A miss is printed, and fails nothing. A step fails only if its results are wrong.

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
)

describe('a new plant', { timeout: 0 }, () => {
  const onNewPlant = (work) => async () => {
    const plant = await openServer()
    await work(plant).finally(() => plant.server.remove())
  }

  it('starts and idles', async () => {
    const settings = { MILLWRIGHT_DATA_DIR: folder() }
    for (const name of ['first start', 'later start']) {
      const started = performance.now()
      const server = await startServer(settings)
      reportFigure(name, (performance.now() - started) / 1000, 's')
      if (name === 'later start') {
        await (await Client.signIn(server.url)).get('pieces')
        await sleep(30_000)
        reportFigure('idle memory of Node', memoryOf(server.pid), 'MB', 150)
      }
      await server.stop()
    }
  })

  it(
    'imports against the baseline',
    onNewPlant(async ({ api, sql }) => compareImports(api, sql, await createFields(api))),
  )
  it(
    'imports 100,000 rows',
    onNewPlant(async ({ api }) => timeLargeImport(api, await createFields(api))),
  )
  it(
    'stores a huge file',
    onNewPlant(async ({ api, server }) => measureHugeFile(api, server, (await api.site()).id)),
  )
})

const seed = Number(process.env.SEED ?? Math.floor(Math.random() * 1e9))
console.log(`The searches are drawn with SEED=${seed}`)

describe.each(['PostgreSQL 15', 'embedded PostgreSQL'])(
  'a ten-year plant on %s',
  { timeout: 0 },
  (engine) => {
    const isEmbedded = engine.startsWith('embedded')
    const random = randomFrom(seed)
    let database, old, young, searches, at100k

    beforeAll(async () => {
      console.log(`On ${engine}:`)
      if (!isEmbedded) {
        expect(existsSync(DEBIAN_15), `${DEBIAN_15} is needed`).toBe(true)
        database = await startExternalDatabase()
      }
      young = await openAgedPlant(database, 1)
      old = await openAgedPlant(database, 10, async (plant, { history, records }) => {
        searches = await drawSearches(plant.sql, CATALOG_TEXTS, random)
        await compareCatalogSearches('catalog search, straight after the import', plant, searches)
        reportFigure('what the import added', records / 1e6, 'MB')
        reportFigure('its history', history / 1e6, 'MB', Math.round(records / 3e6))
      })
    }, 0)

    afterAll(async () => {
      for (const plant of [old, young]) await plant?.server.remove()
      database?.remove()
    })

    it('searches the catalog', () => compareCatalogSearches('catalog search, later', old, searches))
    it('searches everything', async () =>
      timeSearchEverything(old, young, await drawSearches(old.sql, ALL_TEXTS, random)))
    it('serves each screen', () => compareScreens(old, young))
    it('reads against the baseline', async () => {
      at100k = await compareReads(old.api, old.sql, old, 200)
    })

    describe.runIf(isEmbedded)('further', () => {
      it('reads in other ways', () => timeOtherReads(old.api, old, 60))
      it('shows a machine in the browser', () => timeMachinePage(old.api, old))
      it('opens a label', () => timeLabels(old.api, old.bigMachineId))
      it('keeps a location on a phone', () => timeKeeping(old.api))
      it('stores files', () => compareFiles(old.api, old.site.id))
      it('matches paths', () => timeMatching(old))
      it('takes a folder', () => measureFolder(old))
      it('reads during OCR', () => timeReadsDuringOcr(old))
      it('runs maintenance', () => timeMaintenance(old))
      it('reports', () => compareReports(old))
      it('imports work orders', () => timeWorkOrders(old))
      it('clones', () => timeClone(old.api, old))
      it('serves a crowd', () => runCrowd(old.api, old))

      it('grows to a million pieces', async () => {
        await multiplyParts(old.sql)
        await settle(old.sql)
        console.log('At 1,000,000 pieces:')
        const medians = await compareReads(old.api, old.sql, old, 50)
        for (const name of at100k ? ['search, rare term', 'structure of 500 links'] : [])
          reportFigure(`${name}, against 100,000`, medians[name] / at100k[name], 'times', 2)
        await timeOtherReads(old.api, old, 12)
      })
    })
  },
)
