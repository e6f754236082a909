import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, chownSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import getPort from 'get-port'
import { expect, onTestFinished } from 'vitest'
import { newFolder, removeFolder, ROOT } from './server'

const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined

/** The path of a program of the system. A test that needs one is skipped where it is not installed. */
export function programNamed(name) {
  return [...process.env.PATH.split(':'), '/usr/sbin'].map((folder) => join(folder, name)).find(existsSync)
}

/** Writes `server.crt` and `server.key`, for 127.0.0.1. */
export function selfSigned(folder, owner) {
  const [certificate, key] = ['server.crt', 'server.key'].map((name) => join(folder, name))
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=plant -addext subjectAltName=IP:127.0.0.1,DNS:localhost'
  execFileSync('openssl', [...request.split(' '), '-out', certificate, '-keyout', key], { stdio: 'ignore' })
  chmodSync(key, 0o600)
  if (owner) chownSync(key, owner.uid, owner.gid)
  return { certificate, key }
}

/** Runs a server until the test ends. `configure` gets a folder and a port, and gives its arguments. */
async function runServer(name, configure) {
  const [folder, port] = [newFolder(), await getPort({ host: '127.0.0.1' })]
  if (UNPRIVILEGED) chownSync(folder, UNPRIVILEGED.uid, UNPRIVILEGED.gid)
  const child = spawn(programNamed(name), configure(folder, port), { ...UNPRIVILEGED, stdio: 'ignore' })
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill()
    await exited
    removeFolder(folder)
  })
  const answers = () => {
    const socket = connect(port, '127.0.0.1')
    return once(socket, 'connect')
      .then(
        () => true,
        () => false,
      )
      .finally(() => socket.destroy())
  }
  await expect.poll(answers, { timeout: 60_000 }).toBe(true)
  return { folder, port }
}

/** PgBouncer in session mode, with its defaults, before a database. It gives the URL that goes through it. */
export async function startPgBouncer(databaseUrl) {
  const url = new URL(databaseUrl)
  const { port } = await runServer('pgbouncer', (folder, own) => {
    writeFileSync(join(folder, 'users'), `"${url.username}" ""\n`)
    const lines = [
      '[databases]',
      `* = host=127.0.0.1 port=${url.port}`,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${own}`,
      'unix_socket_dir =',
      'auth_type = trust',
      `auth_file = ${join(folder, 'users')}`,
    ]
    writeFileSync(join(folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`)
    return [join(folder, 'pgbouncer.ini')]
  })
  return Object.assign(url, { port }).href
}

/** nginx with the configuration that Millwright ships, before a server. Only addresses and paths are replaced. */
export async function startNginx(serverUrl) {
  const { folder, port } = await runServer('nginx', (own, listening) => {
    const { certificate, key } = selfSigned(own, UNPRIVILEGED)
    const site = readFileSync(join(ROOT, 'deploy/nginx.conf'), 'utf8')
      .replace('listen 443', `listen 127.0.0.1:${listening}`)
      .replace('http://127.0.0.1:3000', new URL(serverUrl).origin)
      .replace('/etc/ssl/plant.example.pem', certificate)
      .replace('/etc/ssl/private/plant.example.key', key)
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (name) => `${name}_temp_path ${name};`,
    )
    writeFileSync(
      join(own, 'nginx.conf'),
      `daemon off; pid nginx.pid; events {} http { access_log off; ${temporary.join(' ')}\n${site} }`,
    )
    return ['-p', own, '-e', 'error.log', '-c', 'nginx.conf']
  })
  return { port, certificate: readFileSync(join(folder, 'server.crt')) }
}
