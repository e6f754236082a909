import { execFileSync } from 'node:child_process'
import { appendFileSync, chownSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import getPort from 'get-port'
import postgres from 'postgres'
import { locatePostgresTools } from '../../server/platform/embedded/postgres-tools'
import { selfSigned } from './programs'
import { newFolder, removeFolder } from './server'

export const DEBIAN_15 = '/usr/lib/postgresql/15/bin'

/** A PostgreSQL that Millwright does not manage: Debian's 15, the oldest supported, where it is installed. */
export async function startExternalDatabase({ tls = false } = {}) {
  const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined
  const tools = existsSync(DEBIAN_15) ? DEBIAN_15 : locatePostgresTools(user)
  const [folder, port] = [newFolder(), await getPort({ host: '127.0.0.1' })]
  if (user) chownSync(folder, user.uid, user.gid)
  const run = (tool, ...args) =>
    execFileSync(join(tools, tool), ['-D', 'data', ...args], { ...user, cwd: folder, stdio: 'ignore' })
  const start = () =>
    run(
      'pg_ctl',
      'start',
      '-w',
      '-l',
      'log',
      '-o',
      `-p ${port} -h 127.0.0.1 -c unix_socket_directories= -c fsync=off`,
    )
  const stop = () => run('pg_ctl', 'stop', '-w', '-m', 'immediate')

  run('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync')
  const certificate = tls ? selfSigned(join(folder, 'data'), user).certificate : undefined
  if (tls) {
    appendFileSync(join(folder, 'data/postgresql.conf'), 'ssl = on\n')
    writeFileSync(
      join(folder, 'data/pg_hba.conf'),
      'host all postgres 127.0.0.1/32 trust\nhostssl all all 127.0.0.1/32 trust\n',
    )
  }
  start()
  let count = 0

  /** Runs statements as the superuser, in the database of a URL. */
  async function administer(url, ...statements) {
    const sql = postgres(`postgres://postgres@127.0.0.1:${port}${new URL(url).pathname}`, { max: 1 })
    for (const statement of statements) await sql.unsafe(statement)
    await sql.end()
  }
  return {
    start,
    stop,
    port,
    certificate,
    administer,
    /** The URL of an empty database, whose owner is no superuser. */
    async newDatabase() {
      const name = `plant${++count}`
      await administer(
        'postgres:/postgres',
        `create role ${name} login`,
        `create database ${name} owner ${name}`,
      )
      return `postgres://${name}@127.0.0.1:${port}/${name}`
    },
    remove() {
      stop()
      removeFolder(folder)
    },
  }
}
