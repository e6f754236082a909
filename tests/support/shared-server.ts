import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { retry } from 'es-toolkit'
import { removeFolder, startServer } from './server'

const FILLED_AT_START = ['users', 'secrets', 'changes', 'change_entries', 'events']

/** A server that test after test finds as it was at its first start: one administrator, and nothing else. */
export class SharedServer {
  async emptied() {
    const isUp =
      this.server &&
      (await fetch(`${this.server.url}api/auth/session`).then(
        () => true,
        () => false,
      ))
    if (isUp) await this.empty()
    else await this.start()
    return this.server
  }

  async start() {
    await this.remove()
    this.server = await startServer()
    this.tables = await this.server.query(
      `select tablename as name from pg_tables where schemaname = 'public'`,
    )
    const copies = FILLED_AT_START.map((name) => `create table first_start.${name} as table ${name};`)
    await this.server.query(`create schema first_start; ${copies.join(' ')}`)
  }

  async empty() {
    const filled = FILLED_AT_START.map((name) => `insert into ${name} table first_start.${name};`)
    const emptied = `truncate ${this.tables.map(({ name }) => name).join()};`
    // As a replica, the session runs no trigger: neither history nor foreign keys.
    const statements = `set session_replication_role = replica; ${emptied} ${filled.join(' ')}`
    // A job of the last test may still be running, and deadlock with this.
    await retry(() => this.server.query(statements), {
      retries: 5,
      shouldRetry: ({ code }) => code === '40P01',
    })
    const files = join(this.server.dataDir, 'files')
    for (const entry of readdirSync(files, { withFileTypes: true }))
      if (entry.isDirectory()) removeFolder(join(files, entry.name))
    removeFolder(join(this.server.dataDir, 'backups'))
  }

  async remove() {
    await this.server?.remove()
  }
}
