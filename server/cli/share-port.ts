import type { Server } from 'node:http'
import type { Socket } from 'node:net'
import { createServer, type SecureContextOptions } from 'node:tls'

/** Every TLS connection starts with this byte, and no HTTP request does. */
const TLS_HANDSHAKE = 0x16

export interface SharedPort {
  /** TLS connections wait until this is first called. A later call applies to new connections. */
  present: (credentials: SecureContextOptions) => void
  /** Ends the connections that have not reached HTTP yet, which the HTTP server does not know of. */
  dropPending: () => void
}

/**
 * Makes an HTTP server answer HTTPS on its port too. Decrypted connections go to that same server, so that its time
 * limits and its shutdown hold for both protocols.
 */
export function sharePortWithHttps(server: Server): SharedPort {
  const httpListeners = server.listeners('connection')
  const tls = createServer({ ALPNProtocols: ['http/1.1'], handshakeTimeout: server.headersTimeout })
  const hasCertificate = Promise.withResolvers<undefined>()
  /** By their two ends, which is all that a decrypted socket has in common with the one under it. */
  const pending = new Map<string, Socket>()
  const endsOf = (socket: Socket): string =>
    `${socket.remoteAddress} ${socket.remotePort} ${socket.localAddress}`

  function speakHttp(socket: Socket): void {
    pending.delete(endsOf(socket))
    for (const listener of httpListeners) listener.call(server, socket)
    socket.resume()
  }

  function sortByFirstByte(socket: Socket): void {
    const ends = endsOf(socket)
    const drop = (): void => void socket.destroy()
    pending.set(ends, socket)
    socket.once('close', () => pending.get(ends) === socket && pending.delete(ends))
    socket.on('error', drop).on('end', drop).on('timeout', drop).setTimeout(server.headersTimeout)
    socket.once('data', (first: Buffer) => {
      socket.off('end', drop).off('timeout', drop).setTimeout(0).pause().unshift(first)
      if (first[0] !== TLS_HANDSHAKE) speakHttp(socket)
      else void hasCertificate.promise.then(() => socket.destroyed || tls.emit('connection', socket))
    })
  }

  server.removeAllListeners('connection').on('connection', sortByFirstByte)
  // A device that does not trust the certificate ends here at each visit, so this is not worth a line in the log.
  tls.on('secureConnection', speakHttp).on('tlsClientError', (_error, socket) => socket.destroy())
  return {
    present(credentials) {
      tls.setSecureContext(credentials)
      hasCertificate.resolve(undefined)
    },
    dropPending: () => pending.forEach((socket) => socket.destroy()),
  }
}
