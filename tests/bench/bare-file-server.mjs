// The baseline for files: what any server must do to store and to send one, and nothing else.
import { createHash } from 'node:crypto'
import { createReadStream, createWriteStream } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'

const server = createServer(async (request, response) => {
  const path = join(process.argv[2], encodeURIComponent(request.url))
  if (request.method === 'GET') return pipeline(createReadStream(path), response)

  const hash = createHash('sha256')
  request.on('data', (piece) => hash.update(piece))
  await pipeline(request, createWriteStream(path, { flush: true }))
  response.end(JSON.stringify({ sha256: hash.digest('hex') }))
})
server.listen(0, '127.0.0.1', () => process.send(server.address().port))
process.on('disconnect', () => process.exit())
