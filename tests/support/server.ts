import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import postgres from 'postgres'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const ADMIN = { email: 'admin@plant.test', password: 'correct horse battery' }

export const newFolder = () => mkdtempSync(join(tmpdir(), 'millwright-test-'))
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

/** Settings for a test: nothing of the developer's own Millwright leaks in. */
function environment(settings) {
  return {
    PATH: process.env.PATH,
    PORT: '0',
    MILLWRIGHT_ADMIN_EMAIL: ADMIN.email,
    MILLWRIGHT_ADMIN_PASSWORD: ADMIN.password,
    ...settings,
  }
}

/** Runs the built command to its end. */
export function runCommand(args, settings) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, '.output/cli/main.mjs'), ...args],
    {
      env: environment(settings),
      encoding: 'utf8',
    },
  )
  return { status, output: stdout + stderr }
}

/** Starts the built server, on its embedded database in a new data folder unless the settings say otherwise. */
export async function startServer(settings = {}, { root = ROOT, ...spawnOptions } = {}) {
  const dataDir = settings.MILLWRIGHT_DATA_DIR ?? newFolder()
  const child = spawn(spawnOptions.node ?? process.execPath, [join(root, '.output/cli/main.mjs'), 'serve'], {
    env: environment({ ...settings, MILLWRIGHT_DATA_DIR: dataDir }),
    // The channel closes if the test run dies, and the server then stops by itself.
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    ...spawnOptions,
  })
  const exited = once(child, 'exit')
  let output = ''
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text
        if (process.env.SERVER_LOG) process.stderr.write(text)
        const ready = /ready at (\S+)\n/.exec(output)
        if (ready) resolve(ready[1])
      })
    }
    child.on('close', () => reject(new Error(`The server stopped:\n${output}`)))
  })

  const cleanUps = []
  const server = {
    url,
    dataDir,
    pid: child.pid,
    output: () => output,
    databaseUrl: () => settings.DATABASE_URL ?? embeddedDatabaseUrl(dataDir),
    /** Runs one statement on the server's database. */
    async query(text, parameters = []) {
      const sql = postgres(server.databaseUrl(), { max: 1, onnotice: () => {} })
      try {
        return [...(await sql.unsafe(text, parameters))]
      } finally {
        await sql.end()
      }
    },
    async stop(signal = 'SIGTERM') {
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

export function postmaster(dataDir) {
  const [pid, , , port] = readFileSync(join(dataDir, 'postgres/data/postmaster.pid'), 'utf8').split('\n')
  return { pid: Number(pid), port: Number(port) }
}

function embeddedDatabaseUrl(dataDir) {
  const password = readFileSync(join(dataDir, 'postgres/password'), 'utf8')
  return `postgres://millwright:${password}@127.0.0.1:${postmaster(dataDir).port}/postgres`
}
