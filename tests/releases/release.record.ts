import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliCompressSync, constants } from 'node:zlib'
import { expect, it } from 'vitest'
import { Client } from '../support/client'
import { ROUTES } from '../support/routes'
import { removeFolder, runCommand, startServer } from '../support/server'
import { fillPlant } from './fill-plant'
import {
  checksumOf,
  commandFlags,
  FIXED_ADDRESS,
  listReleases,
  migrationChecksums,
  RELEASES_FOLDER,
  settingNames,
} from './recorded'

const SEARCHES = ['search?q=flywheel', 'search?q=00125', 'pieces?withFields=true']
const NOT_ABOUT_THE_PLANT = /health|openapi|administration|auth\/|backups|facets|custom_fields|comment\//

/** Every read that answers JSON, on every record. */
async function readEverything(api) {
  const answers = {}
  const read = async (path) => (answers[path] ??= await api.get(path))
  async function idsIn(collection) {
    if (collection !== 'links')
      return (await read(`${collection}?itemsPerPage=500`)).items.map(({ id }) => id)
    const outlines = await Promise.all((await idsIn('machines')).map((id) => read(`machines/${id}/outline`)))
    return outlines.flat().map(({ id }) => id)
  }

  for (const { method, route, load } of ROUTES) {
    const path = route.slice('/api/'.length)
    if (method !== 'get' || NOT_ABOUT_THE_PLANT.test(path) || /:(?!id\b)/.test(path)) continue
    if (!(await load()).default.route.response) continue
    if (!path.includes(':id')) await read(path)
    else for (const id of await idsIn(path.split('/')[0])) await read(path.replace(':id', id))
  }
  for (const path of SEARCHES) await read(path)
  return answers
}

async function checksumsOfFiles(api) {
  const files = {}
  for (const { id, revision } of (await api.get('documents?itemsPerPage=500')).items)
    for (let number = 1; number <= revision; number++) {
      const path = `documents/${id}/file?revision=${number}`
      files[path] = checksumOf(await api.bytes(path))
    }
  return files
}

it('records this version as the next release', { timeout: 0 }, async () => {
  const folder = join(RELEASES_FOLDER, String(listReleases().length + 1))
  const pack = (name, content) =>
    writeFileSync(
      join(folder, `${name}.br`),
      brotliCompressSync(content, {
        params: { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 },
      }),
    )

  const server = await startServer(FIXED_ADDRESS)
  const api = await Client.signIn(server.url)
  const promised = {
    migrations: migrationChecksums(),
    settings: settingNames(),
    commands: await commandFlags(),
    ...(await fillPlant(api, server)),
    files: await checksumsOfFiles(api),
  }
  const [answers, openapi] = [await readEverything(api), await api.get('openapi.json')]

  mkdirSync(folder)
  writeFileSync(join(folder, 'release.json'), `${JSON.stringify(promised, null, 2)}\n`)
  pack('answers.json', JSON.stringify(answers))
  pack('openapi.json', JSON.stringify(openapi))
  const backup = await runCommand(['backup', join(folder, 'backup.zip')], {
    MILLWRIGHT_DATA_DIR: server.dataDir,
  })
  expect(backup.status).toBe(0)

  await server.stop()
  // The log and the last command line hold paths of the machine that made the record.
  const options = [
    '--exclude=*.log',
    '--exclude=postmaster.opts',
    '--owner=0',
    '--group=0',
    '--numeric-owner',
  ]
  pack(
    'data-folder.tar',
    execFileSync('tar', ['-c', ...options, '-C', server.dataDir, '.'], { maxBuffer: 2 ** 30 }),
  )
  removeFolder(server.dataDir)
})
