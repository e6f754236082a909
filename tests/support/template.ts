import { appendFileSync, chmodSync } from 'node:fs'
import { join } from 'node:path'
import { newFolder, removeFolder, startServer } from './server'

/**
 * The set-up of a test run. It makes the data folder of a server that has started once, for `startServer` to copy, which
 * is four times faster than a first start. The servers also share a cache of their compiled code.
 */
export default async function prepareTemplate() {
  // Every folder of the run is made in this one, which PostgreSQL's user must be able to pass through.
  process.env.TEST_FOLDER = newFolder()
  chmodSync(process.env.TEST_FOLDER, 0o711)
  process.env.TEST_COMPILE_CACHE = newFolder()
  process.env.TEST_NODE_OPTIONS = `--import=${new URL('quick-scrypt.mjs', import.meta.url)}`
  const server = await startServer({ MILLWRIGHT_ADMIN_EMAIL: '', MILLWRIGHT_ADMIN_PASSWORD: '' })
  while (
    (
      await server
        .query(`select from pgboss.job where name = 'upkeep' and state = 'completed'`)
        .catch(() => [])
    ).length === 0
  )
    await new Promise((resolve) => setTimeout(resolve, 100))
  await server.stop()
  // The tests kill processes, and never cut the power.
  appendFileSync(join(server.dataDir, 'postgres/data/postgresql.auto.conf'), 'fsync = off\n')
  process.env.TEST_TEMPLATE = server.dataDir
  return () => removeFolder(process.env.TEST_FOLDER)
}
