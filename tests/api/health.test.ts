import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { fileOf } from '../support/files'
import { folder, start } from '../support/for-this-test'
import { removeFolder, runCommand } from '../support/server'

const PATIENCE = { timeout: 120_000 }

describe('settings', () => {
  it.each([
    ['MILLWRIGHT_BACKUP_SCHEDULE', '0 24 * * *'],
    ['MILLWRIGHT_BACKUP_SCHEDULE', '0 2 31 2 *'],
    ['MILLWRIGHT_BACKUP_SCHEDULE', 'a b c d e'],
    ['MILLWRIGHT_TRUSTED_PROXIES', 'proxy.plant.example'],
    ['MILLWRIGHT_TRUSTED_PROXIES', '10.0.0.0/40'],
    ['MILLWRIGHT_POSTGRES_BIN', '/nowhere'],
    ['DATABASE_URL', 'postgres://127.0.0.1/plant?sslmode=required'],
    ['TZ', 'Europe/Pariss'],
  ])('stop the start, by name, where %s is %s', async (name, value) => {
    expect(await runCommand(['serve'], { MILLWRIGHT_DATA_DIR: folder(), [name]: value })).toEqual({
      status: 1,
      output: expect.stringContaining(`${name} is not valid`),
    })
  })

  it('take an empty TZ for UTC, and name a misspelt variable', async () => {
    const { server } = await start({ TZ: '', MILLWRIGHT_BACKUP_FOLDER: '/srv' })
    await expect
      .poll(
        () => server.query(`select timezone from pgboss.schedule where name = 'backup'`).catch(() => []),
        PATIENCE,
      )
      .toEqual([{ timezone: 'UTC' }])
    expect(server.output()).toContain('MILLWRIGHT_BACKUP_FOLDER is not a setting')
  })
})

describe('health', () => {
  const warningsOf = async (api) => (await api.get('health')).warnings

  it('warns of a backup folder that cannot be written, then of the backup that failed', async () => {
    const blocked = join(folder(), 'backups')
    writeFileSync(blocked, 'not a folder')
    const { api } = await start({ MILLWRIGHT_BACKUP_DIR: blocked })
    expect(await warningsOf(api)).toEqual(['backupImpossible'])
    expect(await api.refused('GET', 'health?strict=true')).toMatchObject({
      statusCode: 503,
      details: { warnings: ['backupImpossible'] },
    })
    await api.post('backups')
    await expect.poll(() => warningsOf(api), PATIENCE).toEqual(['backupImpossible', 'backupFailed'])

    removeFolder(blocked)
    await api.post('backups')
    await expect
      .poll(async () => (await api.get('administration')).lastRuns.backup.status, PATIENCE)
      .toBe('done')
    expect(await api.get('health?strict=true')).toEqual({ status: 'ok' })
  })

  it('warns of a backup that is overdue, until one is made', async () => {
    // Half a year away, so that it does not come round during the test.
    const { server, api } = await start({
      MILLWRIGHT_BACKUP_SCHEDULE: `0 2 1 ${((new Date().getMonth() + 6) % 12) + 1} *`,
    })
    expect(await warningsOf(api)).toBeUndefined()
    await server.query(`begin; select set_config('millwright.change_id', gen_random_uuid()::text, true);
      update users set created_at = now() - interval '2 years'; commit`)
    expect(await warningsOf(api)).toEqual(['backupOverdue'])
    await api.post('backups')
    await expect
      .poll(async () => (await api.get('administration')).lastRuns.backup.status, PATIENCE)
      .toBe('done')
    expect(await warningsOf(api)).toBeUndefined()
  })

  it('warns of a job queue that is down, and takes uploads meanwhile', async () => {
    const { server, api } = await start()
    await expect
      .poll(() => server.query(`select from pgboss.job where name = 'upkeep'`).catch(() => []), PATIENCE)
      .not.toEqual([])
    await server.query('alter schema pgboss rename to mislaid')
    await expect.poll(() => warningsOf(api), PATIENCE).toEqual(['jobQueueDown'])
    await api.upload({ siteId: (await api.site()).id }, fileOf('a.txt', 'kept'))
    await server.query('alter schema mislaid rename to pgboss')
    await expect.poll(() => warningsOf(api), PATIENCE).toBeUndefined()
  })
})
