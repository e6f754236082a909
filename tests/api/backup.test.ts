import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { Client, formOf } from '../support/client'
import { startExternalDatabase } from '../support/external-database'
import { fileOf, filesIn, noise } from '../support/files'
import { openPlant } from '../support/plant'
import { startS3 } from '../support/s3'
import { commandIn, newFolder, removeFolder, ROOT, runCommand, startServer } from '../support/server'

const PATIENCE = { timeout: 120_000 }
const { server, api } = await openPlant({ MILLWRIGHT_BACKUP_KEEP: '2' })
const here = { MILLWRIGHT_DATA_DIR: server.dataDir }
const scratch = newFolder()
afterAll(() => removeFolder(scratch))
const path = (name) => join(scratch, name)
const bytes = noise(5 * 2 ** 20)
let big
let webhook

/** What a plant shows, to compare two of them. */
async function everythingIn(client) {
  const machines = await client.get('machines')
  const lists = [
    'sites',
    'pieces',
    'tasks',
    'stock',
    'comments',
    'trash',
    'users',
    'history',
    'documents?q=6205',
    `machines/${machines.items[0].id}/structure`,
  ]
  return [
    machines,
    ...(await Promise.all(lists.map(client.get))),
    (await client.bytes(big.fileUrl)).equals(bytes),
  ]
}

async function serve(settings, options) {
  const restored = await startServer(settings, options)
  onTestFinished(() => restored.stop())
  return { restored, client: await Client.signIn(restored.url) }
}

beforeAll(async () => {
  await api.post('demo')
  const site = await api.site({ name: 'Tab\there \\N', description: 'two\nlines' })
  big = await api.upload({ siteId: site.id }, fileOf('Schéma.bin', bytes))
  await api.delete(`pieces/${(await api.item('piece')).id}`)
  await vi.waitUntil(
    async () => (await api.get('documents')).items.every(({ textStatus }) => textStatus !== 'pending'),
    { ...PATIENCE, interval: 300 },
  )
  // A delivery that waits. Its webhook is off, so it goes nowhere.
  webhook = await api.post('webhooks', {
    name: 'ERP',
    url: server.url,
    eventTypes: ['site.created'],
    active: false,
  })
  await server.query(
    `insert into webhook_deliveries (webhook_id, event_type, body, send_at) values ($1, 'site.created', '{}', now())`,
    [webhook.id],
  )
  expect(await runCommand(['backup', path('plant.zip')], here)).toMatchObject({ status: 0 })
})

describe('backup and restore', () => {
  it('holds documents as ordinary files', () => {
    const entries = unzipSync(readFileSync(path('plant.zip')))
    expect(bytes.equals(entries['documents/Tab_here _N/Schéma.bin'])).toBe(true)
    expect(JSON.parse(strFromU8(entries['manifest.json']))).toMatchObject({
      format: 'millwright-backup',
      formatVersion: 1,
    })
  })

  it('moves a plant to an external database and S3, and back to an empty host', async () => {
    const [database, s3] = [await startExternalDatabase(), await startS3()]
    onTestFinished(async () => (database.remove(), await s3.stop()))
    const away = {
      ...s3.settings,
      DATABASE_URL: await database.newDatabase(),
      MILLWRIGHT_DATA_DIR: path('away'),
    }
    const back = { MILLWRIGHT_DATA_DIR: path('back') }
    for (const [args, settings] of [
      [['restore', path('plant.zip')], away],
      [['check'], away],
      [['backup', path('away.zip')], away],
      [['restore', path('away.zip')], back],
    ]) {
      expect(await runCommand(args, settings)).toMatchObject({ status: 0 })
    }
    for (const settings of [away, back]) {
      const { client } = await serve(settings)
      expect(await everythingIn(client)).toEqual(await everythingIn(api))
      expect((await client.get(`webhooks/${webhook.id}/deliveries`)).items).toMatchObject([
        { status: 'failed' },
      ])
      expect((await client.site()).version).toBe(1)
      expect((await runCommand(['restore', path('plant.zip'), '--force'], settings)).output).toMatch(
        /Another Millwright|Stop every server/,
      )
    }
  })

  it('overwrites data only when told, and backs that up first', async () => {
    const target = { MILLWRIGHT_DATA_DIR: path('used') }
    const { restored, client } = await serve(target)
    await client.site({ name: 'Precious' })
    await restored.stop()
    expect(await runCommand(['restore', path('plant.zip')], target)).toMatchObject({
      status: 1,
      output: expect.stringContaining('--force'),
    })

    const { output } = await runCommand(['restore', path('plant.zip'), '--force'], target)
    expect(
      strFromU8(unzipSync(readFileSync(/before is in (.*)/.exec(output)[1]))['database/sites.tsv']),
    ).toContain('Precious')
    expect(await (await serve(target)).client.names('sites')).toEqual(await api.names('sites'))
  })

  it.each([
    ['cut short', (zip) => zip.subarray(0, zip.length - 5000), 'not a sound'],
    [
      'with an altered table',
      (zip) => repack(zip, 'database/sites.tsv', (text) => text.replace('North', 'South')),
      'sites.tsv does not match',
    ],
    [
      'from a newer version',
      (zip) =>
        repack(zip, 'manifest.json', (text) => text.replace('"formatVersion": 1', '"formatVersion": 2')),
      'newer Millwright',
    ],
  ])('refuses a backup %s before it touches anything', async (_name, spoil, reason) => {
    writeFileSync(path('bad.zip'), spoil(readFileSync(path('plant.zip'))))
    expect(
      await runCommand(['restore', path('bad.zip')], { MILLWRIGHT_DATA_DIR: path('untouched') }),
    ).toMatchObject({ status: 1, output: expect.stringContaining(reason) })
    expect(existsSync(path('untouched'))).toBe(false)
  })

  function repack(zip, name, change) {
    const entries = unzipSync(zip)
    return zipSync({ ...entries, [name]: strToU8(change(strFromU8(entries[name]))) }, { level: 0 })
  }

  /** A copy of the build, with another list of migrations. */
  function versionWith(name, change) {
    const root = path(name)
    for (const part of ['.output', 'drizzle', 'locales'])
      cpSync(join(ROOT, part), join(root, part), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'))
    const journal = JSON.parse(readFileSync(join(root, 'drizzle/meta/_journal.json'), 'utf8'))
    writeFileSync(
      join(root, 'drizzle/meta/_journal.json'),
      JSON.stringify({ ...journal, entries: change(journal.entries) }),
    )
    return root
  }

  it('migrates an older backup forward, backs up before an upgrade, and refuses a newer database', async () => {
    const root = versionWith('next-version', (all) => [...all, { when: all.at(-1).when + 1, tag: 'next' }])
    writeFileSync(
      join(root, 'drizzle/next.sql'),
      'create table later as select count(*)::int as sites from sites',
    )

    const [forward, upgraded] = ['forward', 'upgraded'].map((name) => ({ MILLWRIGHT_DATA_DIR: path(name) }))
    await runCommand(['restore', path('plant.zip')], forward, root)
    await runCommand(['restore', path('plant.zip')], upgraded)
    for (const settings of [forward, upgraded]) {
      const { restored } = await serve(settings, { command: commandIn(root) })
      expect(await restored.query('select sites from later')).toEqual([{ sites: 3 }])
      await restored.stop()
    }
    expect(readdirSync(path('upgraded/backups'))).toContainEqual(expect.stringMatching(/upgrade\.zip$/))
    await expect(startServer(upgraded)).rejects.toThrow('newer Millwright')
  })

  it('is consistent while people add and purge files', async () => {
    const site = await api.site()
    let isBackingUp = true
    const working = (async () => {
      while (isBackingUp) {
        const { id } = await api.post(
          'comments',
          formOf({ content: 'x', entityType: 'site', entityId: site.id, files: fileOf('a.bin', noise(100)) }),
        )
        await api.delete(`comments/${id}`)
        await api.delete(`trash/${id}`)
      }
    })()
    const backup = await runCommand(['backup', path('busy.zip')], here)
    isBackingUp = false
    await working
    const target = { MILLWRIGHT_DATA_DIR: path('busy') }
    expect([
      backup,
      await runCommand(['restore', path('busy.zip')], target),
      await runCommand(['check'], target),
    ]).toMatchObject([{ status: 0 }, { status: 0 }, { status: 0 }])
  })

  it('is scheduled nightly, runs on demand, and keeps the newest', async () => {
    expect(await server.query(`select cron from pgboss.schedule where name = 'backup'`)).toEqual([
      { cron: '0 2 * * *' },
    ])
    const folder = join(server.dataDir, 'backups')
    mkdirSync(folder, { recursive: true })
    for (const name of [
      'millwright-20200101T000000Z-manual.zip',
      'millwright-20200102T000000Z-manual.zip',
      'mine.zip',
    ])
      writeFileSync(join(folder, name), '')

    await api.post('backups')
    await expect
      .poll(() => readdirSync(folder), PATIENCE)
      .not.toContain('millwright-20200101T000000Z-manual.zip')
    const [latest, older, ...rest] = (await api.get('administration')).backups.filter(
      ({ reason }) => reason === 'manual',
    )
    expect([older.name, rest, existsSync(join(folder, 'mine.zip'))]).toEqual([
      'millwright-20200102T000000Z-manual.zip',
      [],
      true,
    ])
    expect(Object.keys(unzipSync(await api.bytes(`backups/${latest.name}`)))).toContain('manifest.json')
  })
})

it('finds missing, altered and orphaned files and broken rules, and still backs up the rest', async () => {
  const siteId = (await api.site()).id
  const fileNamed = async (name) => {
    const { sha256 } = await api.upload({ siteId }, fileOf(name, noise(100)))
    const [{ storage_key: key }] = await server.query('select storage_key from blobs where sha256 = $1', [
      sha256,
    ])
    return filesIn(join(server.dataDir, 'files')).find((file) => file.includes(key))
  }
  rmSync(await fileNamed('gone.bin'))
  writeFileSync(await fileNamed('rotten.bin'), noise(100))
  writeFileSync(join(server.dataDir, 'files/stray.txt'), 'x')
  expect(await runCommand(['backup', path('damaged.zip')], here)).toMatchObject({
    status: 1,
    output: expect.stringContaining('gone.bin'),
  })
  expect(
    await runCommand(['restore', path('damaged.zip')], { MILLWRIGHT_DATA_DIR: path('salvaged') }),
  ).toMatchObject({ status: 0 })

  await server.query(`
    set session_replication_role = replica;
    update stock_levels set quantity = quantity + 1 where bin = 'A-12';
    update fields set type = 'date' where name = 'Bore';
    insert into field_values (field_id, item_id, text_value) select id, gen_random_uuid(), 'x' from fields where type = 'text' limit 1;
    update links set parent_link_id = child.id, kind = 'product' from links child where child.parent_link_id = links.id and links.name_override = 'Drum bearings';
    insert into trash (id, type, name, owner_id) select id, 'site', name, id from sites where name = 'North plant'`)

  const { status, output } = await runCommand(['check'], here)
  expect(status).toBe(1)
  for (const fault of [
    /Missing.*1\s+gone.bin/,
    /Altered.*1\s+rotten.bin/,
    /Orphaned.*1\s+stray.txt/,
    /cut off.*5/,
    /cannot hold.*5/,
    /another type.*1\s+Bore/,
    /record is gone\D*1\n/,
    /still stand on.*1\s+North/,
    /movements.*1/,
  ]) {
    expect(output).toMatch(fault)
  }
})
