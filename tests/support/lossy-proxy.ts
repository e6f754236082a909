import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import { buffer } from 'node:stream/consumers'

/**
 * Stands between a browser and a server on loopback. `fateOf` decides for each request whether it is passed, lost on the
 * way there, lost on the way back or left hanging. It may also give an answer of its own.
 */
export async function startLossyProxy(serverUrl) {
  const proxy = { fateOf: () => 'pass', counts: { pass: 0, loseRequest: 0, loseAnswer: 0, hang: 0 } }
  const listener = createServer(async (request, response) => {
    const fate = proxy.fateOf(request)
    if (typeof fate === 'object') return response.writeHead(200, { 'content-type': fate.type }).end(fate.body)
    if (request.headers['queue-id']) proxy.counts[fate]++
    if (fate === 'hang') return
    if (fate === 'loseRequest') return request.socket.destroy()
    try {
      const { method, headers } = request
      const forwarded = send(new URL(request.url, serverUrl), { method, headers }).end(await buffer(request))
      const [answer] = await once(forwarded, 'response')
      const body = await buffer(answer)
      if (fate === 'loseAnswer') request.socket.destroy()
      // Chromium sends a request again by itself if a connection that it reuses is closed. That would hide a loss from the app.
      else response.writeHead(answer.statusCode, { ...answer.headers, connection: 'close' }).end(body)
    } catch {
      request.socket.destroy()
    }
  })
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(proxy, {
    url: `http://127.0.0.1:${listener.address().port}${new URL(serverUrl).pathname}`,
    close: () => listener.close().closeAllConnections(),
  })
}
