import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import postgres from 'postgres'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const commandIn = (root, node = process.execPath) => [node, join(root, '.output/cli/main.mjs')]
export const ADMIN = { email: 'admin@plant.test', password: 'correct horse battery' }

export const newFolder = () => mkdtempSync(join(process.env.TEST_FOLDER ?? tmpdir(), 'millwright-test-'))
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

/** Settings for a test: nothing of the developer's own Millwright leaks in. */
function environment(settings) {
  return {
    PATH: process.env.PATH,
    NODE_COMPILE_CACHE: process.env.TEST_COMPILE_CACHE,
    NODE_OPTIONS: process.env.TEST_NODE_OPTIONS,
    PORT: '0',
    MILLWRIGHT_ADMIN_EMAIL: ADMIN.email,
    MILLWRIGHT_ADMIN_PASSWORD: ADMIN.password,
    ...settings,
  }
}

/** Runs the built command to its end. */
export async function runCommand(args, settings, root = ROOT) {
  const [node, script] = commandIn(root)
  const child = spawn(node, [script, ...args], {
    env: environment(settings),
  })
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ])
  return { status, output: stdout + stderr }
}

/** A data folder whose database is ready, where the run has a template of one, and else an empty folder. */
export function newDataFolder() {
  const folder = newFolder()
  if (process.env.TEST_TEMPLATE) execFileSync('cp', ['-a', `${process.env.TEST_TEMPLATE}/.`, folder])
  return folder
}

/** Starts the built server, on its embedded database in a new data folder unless the settings say otherwise. */
export async function startServer(settings = {}, { command = commandIn(ROOT), ...spawnOptions } = {}) {
  const dataDir = settings.MILLWRIGHT_DATA_DIR ?? (settings.DATABASE_URL ? newFolder() : newDataFolder())
  const child = spawn(command[0], [...command.slice(1), 'serve'], {
    env: environment({ ...settings, MILLWRIGHT_DATA_DIR: dataDir }),
    // The channel closes if the test run dies, and the server then stops by itself.
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    ...spawnOptions,
  })
  const exited = once(child, 'exit')
  let output = ''
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (piece) => {
        output += piece
        if (process.env.SERVER_LOG && String(piece).includes('"error":')) process.stderr.write(piece)
        const ready = /ready at (\S+)\n/.exec(output.slice(0, 5000))
        if (ready) resolve(ready[1])
      })
    }
    child.on('close', () => reject(new Error(`The server stopped:\n${output}`)))
  })

  let taken = 0
  let sql
  const cleanUps = []
  const server = {
    url,
    dataDir,
    pid: child.pid,
    output: () => output,
    /** What it printed since this was last called. */
    takeOutput: () => output.slice(taken, (taken = output.length)),
    databaseUrl: () => settings.DATABASE_URL ?? embeddedDatabaseUrl(dataDir),
    /** Runs statements on the server's database. What they `set` does not outlast them. */
    async query(statement, parameters = []) {
      if (/\bset session_/.test(statement)) return queryAlone(server.databaseUrl(), statement, parameters)
      sql ??= postgres(server.databaseUrl(), { onnotice: () => {}, idle_timeout: 2 })
      return [...(await sql.unsafe(statement, parameters))]
    },
    async stop(signal = 'SIGTERM') {
      await sql?.end({ timeout: 0 })
      sql = undefined
      child.kill(signal)
      return (await exited)[0]
    },
    beforeRemoval: (cleanUp) => cleanUps.push(cleanUp),
    async remove() {
      for (const cleanUp of cleanUps) await cleanUp()
      await server.stop()
      removeFolder(dataDir)
    },
  }
  return server
}

async function queryAlone(url, statement, parameters) {
  const sql = postgres(url, { max: 1, onnotice: () => {} })
  return [...(await sql.unsafe(statement, parameters).finally(() => sql.end()))]
}

export function postmaster(dataDir) {
  const [pid, , , port] = readFileSync(join(dataDir, 'postgres/data/postmaster.pid'), 'utf8').split('\n')
  return { pid: Number(pid), port: Number(port) }
}

function embeddedDatabaseUrl(dataDir) {
  const password = readFileSync(join(dataDir, 'postgres/password'), 'utf8')
  return `postgres://millwright:${password}@127.0.0.1:${postmaster(dataDir).port}/postgres`
}
