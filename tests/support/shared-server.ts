import { readdirSync } from 'node:fs'
import { join } from 'node:path'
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
    const emptied = this.tables.map(({ name }) => `delete from ${name};`)
    // As a replica, the session runs no trigger: neither history nor foreign keys.
    await this.server.query(
      `begin; set local session_replication_role = replica; ${[...emptied, ...filled].join(' ')} commit`,
    )
    const files = join(this.server.dataDir, 'files')
    for (const entry of readdirSync(files, { withFileTypes: true }))
      if (entry.isDirectory()) removeFolder(join(files, entry.name))
    removeFolder(join(this.server.dataDir, 'backups'))
  }

  async remove() {
    await this.server?.remove()
  }
}
