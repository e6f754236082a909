import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { request } from 'node:https'
import { text } from 'node:stream/consumers'
import { connect } from 'node:tls'

export const secureUrl = (server) => server.url.replace('http:', 'https:')

export const downloadAuthority = async (server) =>
  (await fetch(`${server.url}api/public/https/authority.crt`)).text()

/** The certificate that a server presents. Given a `ca`, it must verify against it. */
export async function presented(server, options = {}) {
  const { hostname: host, port } = new URL(server.url)
  const socket = connect({ host, port, rejectUnauthorized: 'ca' in options, ...options })
  await once(socket, 'secureConnect')
  const certificate = socket.getPeerX509Certificate()
  socket.destroy()
  return certificate
}

/** Calls the API over HTTPS, trusting only `ca`. With a body, it is a POST. */
export async function callSecurely(server, ca, path, { body, headers, ...options } = {}) {
  const sent = request(`${secureUrl(server)}api/${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...headers },
    ca,
    agent: false,
    ...options,
  })
  const [answer] = await once(sent.end(body && JSON.stringify(body)), 'response')
  return {
    status: answer.statusCode,
    headers: answer.headers,
    body: JSON.parse((await text(answer)) || 'null'),
  }
}

/** Runs OpenSSL in a folder, and gives all that it prints. No argument may hold a space. */
export function openssl(cwd, command) {
  const { stdout, stderr } = spawnSync('openssl', command.split(' '), { cwd, encoding: 'utf8' })
  return stdout + stderr
}
