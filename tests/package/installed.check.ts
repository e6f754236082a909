import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, it, onTestFinished } from 'vitest'
import { Client } from '../support/client'
import { fileOf, pdfOf, PNG } from '../support/files'
import { newFolder, removeFolder, ROOT, startServer } from '../support/server'
import { importFile, workbookOf } from '../support/sheets'

/** The environment of a user's shell: the host's Node, and nothing that `npm run` adds. */
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST|TEST$)/.test(name)),
  ),
  PATH,
}
const npm = (cwd, ...args) => promisify(execFile)('npm', args, { cwd, env, maxBuffer: Infinity })

const SOURCES = {
  async tarball(folder) {
    await npm(ROOT, 'pack', '--pack-destination', folder)
    return [join(folder, readdirSync(folder)[0])]
  },
  // This installs the last commit, not the working tree.
  git: async () => ['--install-links', '--allow-git=all', `git+file://${ROOT}`],
}

it.for(Object.keys(SOURCES))('runs the main job when installed from %s', { timeout: 0 }, async (source) => {
  const folder = newFolder()
  onTestFinished(() => removeFolder(folder))
  await npm(
    folder,
    'install',
    '--global',
    '--prefix',
    folder,
    '--no-audit',
    ...(await SOURCES[source](folder)),
  )

  const notices = readFileSync(
    join(folder, 'lib/node_modules/millwright/.output/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  )
  // One of the browser, one of the server and one of the command.
  for (const name of ['vue-router', 'pg-boss', 'citty'])
    expect(notices).toMatch(new RegExp(`^${name} \\S+ \\(MIT\\)\\s+.*MIT`, 'm'))

  const start = () =>
    startServer(
      { PATH, MILLWRIGHT_DATA_DIR: join(folder, 'data') },
      { command: [join(folder, 'bin/millwright')], cwd: folder },
    )
  let server = await start()
  onTestFinished(() => server.stop())
  const api = await Client.signIn(server.url)

  const script = /src="([^"]+\.js)"/.exec(await (await fetch(server.url)).text())[1]
  expect((await api.fetch(script)).headers.get('content-type')).toContain('javascript')

  const category = await api.category('composant')
  const voltage = await api.field(category, {
    name: 'Voltage',
    type: 'number',
    unit: 'V',
    machineContextOnly: true,
  })
  const motor = await api.item('composant', { name: 'Motor', categoryId: category.id })
  const machine = await api.machine()
  await api.link(machine, motor, { values: { [voltage.id]: '0.4 kV' } })
  const clone = await api.post(`machines/${machine.id}/clone`, { name: 'Twin', siteId: machine.siteId })

  // These three run in processes of their own, on the native dependencies.
  const manual = await api.upload(
    { composantId: motor.id },
    fileOf('manual.pdf', await pdfOf('Cover', 'Wiring')),
  )
  const photo = await api.upload({ composantId: motor.id }, fileOf('plate.png', PNG))
  await importFile(
    api,
    workbookOf({
      Parts: [
        ['Name', 'Reference'],
        ['Seal', 'S-1'],
      ],
    }),
  )
  await expect
    .poll(() => api.get('search?q=wiring'), { timeout: 120_000 })
    .toMatchObject({ items: [{ page: 2 }] })

  expect(await server.stop()).toBe(0)
  server = await start()
  api.url = server.url
  expect(await api.values(clone.componentLinks[0])).toEqual({ Voltage: '400' })
  expect(await api.names('pieces')).toEqual(['Seal'])
  for (const { id } of [manual, photo])
    await expect
      .poll(async () => (await api.fetch(`documents/${id}/thumbnail`)).status, { timeout: 120_000 })
      .toBe(200)
})
