import { randomUUID } from 'node:crypto'
import { getRequestHeader, setResponseHeader } from 'h3'
import { defineNitroPlugin } from 'nitropack/runtime'
import { log } from '#server/platform/log'

export default defineNitroPlugin((nitro) => {
  nitro.hooks.hook('request', (event) => {
    const started = performance.now()
    const given = getRequestHeader(event, 'x-request-id')
    const requestId = given && /^[\w-]{8,64}$/.test(given) ? given : randomUUID()
    const [path] = event.path.split('?')
    event.context.requestId = requestId
    setResponseHeader(event, 'x-request-id', requestId)

    event.node.res.once('close', () => {
      const { method, context, node } = event
      const status = node.res.statusCode
      const isPlainRead = (method === 'GET' || method === 'HEAD') && status < 400
      log(isPlainRead ? 'debug' : status < 500 ? 'info' : 'error', 'request', {
        requestId,
        method,
        path,
        status,
        ms: Math.round(performance.now() - started),
        userId: context.userId,
      })
    })
  })
})
