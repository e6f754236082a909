import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  chownSync,
  existsSync,
  lchownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { OperatorError } from '../errors'
import { askVersion, locatePostgresTools, type OsUser } from './postgres-tools'

const NOBODY: OsUser = { uid: 65_534, gid: 65_534 }
export const LOG_FILE = 'postgres.log'

/** A folder that holds one PostgreSQL cluster, and the means to run PostgreSQL's tools on it. */
export class Cluster {
  readonly folder: string
  readonly majorVersion: string
  private readonly user: OsUser | undefined
  private readonly tools: string

  /** `programs` is a folder with PostgreSQL's programs, in place of those that come with Millwright. */
  constructor(folder: string, programs?: string) {
    this.folder = folder
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    this.user = process.getuid?.() === 0 ? unprivilegedOwner(folder) : undefined
    this.tools = programs ?? locatePostgresTools(this.user)
    const { version, complaint } = askVersion(this.tools, this.user)
    if (!version)
      throw new OperatorError(
        `MILLWRIGHT_POSTGRES_BIN is not valid: ${this.tools}/postgres does not run (${complaint}).`,
      )
    this.majorVersion = version
  }

  /** Writes a file that only PostgreSQL's user can read. */
  writePrivately(name: string, content: string): void {
    const path = join(this.folder, name)
    writeFileSync(path, content, { mode: 0o600 })
    if (this.user) chownSync(path, this.user.uid, this.user.gid)
  }

  /** Makes an empty folder for PostgreSQL's user, in place of any that is there. */
  resetFolder(name: string): void {
    const path = join(this.folder, name)
    rmSync(path, { recursive: true, force: true, maxRetries: 10 })
    mkdirSync(path, { mode: 0o700 })
    if (this.user) chownSync(path, this.user.uid, this.user.gid)
  }

  /** Runs a tool on the data in a subfolder. Paths in `args` must be relative to that subfolder. */
  async run(tool: 'initdb' | 'pg_ctl', subfolder: string, args: string[]): Promise<void> {
    const cwd = join(this.folder, subfolder)
    // PostgreSQL's user may be barred from the folders above. It enters this one while still root,
    // and Linux then lets it go on reaching it as its working directory.
    const data = this.user && process.platform === 'linux' ? '/proc/self/cwd' : cwd
    const child = spawn(join(this.tools, tool), ['-D', data, ...args], {
      ...this.user,
      cwd,
      env: { PATH: process.env.PATH, SYSTEMROOT: process.env.SYSTEMROOT, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    const complaint = text(child.stderr)
    const [status] = await once(child, 'exit')
    if (status !== 0)
      throw new OperatorError(`PostgreSQL failed in ${this.folder}:\n${await complaint}${this.logTail()}`)
  }

  private logTail(): string {
    const log = join(this.folder, LOG_FILE)
    return existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(-8).join('\n') : ''
  }
}

function unprivilegedOwner(folder: string): OsUser {
  const { uid, gid } = statSync(folder)
  if (uid !== 0) return { uid, gid }
  // The content too: a data folder that root copied belongs to root throughout.
  for (const path of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '']) {
    lchownSync(join(folder, path), NOBODY.uid, NOBODY.gid)
  }
  return NOBODY
}
