import { once } from 'node:events'
import { createServer, type RequestListener, type Server } from 'node:http'
import { codeOf, OperatorError } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { sharePortWithHttps, type SharedPort } from './share-port'

/** A large upload from a phone outlasts Node's default of five minutes. */
const REQUEST_TIMEOUT_MS = 2 * 60 * 60 * 1000
/** Longer than the idle time of common proxies, so that they never reuse a connection as it closes. */
const KEEP_ALIVE_MS = 65_000
const GRACE_MS = 10_000

export interface Listening {
  port: number
  /** Requests wait until this is called. */
  answerWith: (listener: RequestListener) => void
  /** Only where HTTPS is on. */
  https?: SharedPort
  /** Lets the requests under way finish, within a limit. */
  close: () => Promise<void>
}

/** Takes the port at once, so that a taken one is reported before anything slow is started. */
export async function listen(): Promise<Listening> {
  const { promise: listener, resolve: answerWith } = Promise.withResolvers<RequestListener>()
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS },
    async (request, response) => (await listener)(request, response),
  )
  const https = settings().servesHttps ? sharePortWithHttps(server) : undefined
  await bind(server)
  const address = server.address()
  const port = address !== null && typeof address === 'object' ? address.port : settings().port
  return { port, answerWith, https, close: () => close(server, https) }
}

async function bind(server: Server): Promise<void> {
  const { port, host } = settings()
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    throw new OperatorError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is already in use. Stop the program that uses it, or set PORT to another.`
        : `Millwright cannot listen on ${host}, port ${port} (${codeOf(error)}). Check HOST and PORT.`,
    )
  }
}

async function close(server: Server, https: SharedPort | undefined): Promise<void> {
  const closed = once(server.close(), 'close')
  https?.dropPending()
  const idle = setInterval(() => server.closeIdleConnections(), 50)
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS)
  await closed
  clearInterval(idle)
  clearTimeout(deadline)
}
