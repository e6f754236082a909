import { fork } from 'node:child_process'
import { createHash, randomFillSync, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { MEBIBYTE } from '../../shared/limits'
import { noise } from '../support/files'
import { newFolder, removeFolder } from '../support/server'
import { getter, interleave, memoryOf, reportFigure, reportRatio, send } from './measure'

function upload(api, siteId, parts) {
  const boundary = randomUUID()
  const part = (name) => `--${boundary}\r\nContent-Disposition: form-data; ${name}\r\n\r\n`
  return send(`${api.url}api/documents`, {
    method: 'POST',
    headers: { ...api.headers, 'content-type': `multipart/form-data; boundary=${boundary}` },
    body: [
      `${part('name="siteId"')}${siteId}\r\n${part('name="file"; filename="data.bin"')}`,
      ...parts,
      `\r\n--${boundary}--\r\n`,
    ],
  })
}

export async function compareFiles(api, siteId) {
  const folder = newFolder()
  const bare = fork(new URL('bare-file-server.mjs', import.meta.url), [folder], { execArgv: [] })
  const [port] = await once(bare, 'message')
  const content = noise(50 * MEBIBYTE)
  let stored, bareUrl, bareHash

  const uploads = await interleave(
    [
      async () => (stored = (await upload(api, siteId, [content])).json()),
      async () => (bareHash = (await send(bareUrl, { method: 'PUT', body: [content] })).json().sha256),
    ],
    {
      rounds: 20,
      // New bytes each time, since equal ones would be stored once.
      before() {
        randomFillSync(content, 64, 64)
        bareUrl = `http://127.0.0.1:${port}/${randomUUID()}`
      },
    },
  )
  expect(stored.sha256).toBe(bareHash)
  reportRatio('50 MiB upload', uploads, 1.25)

  const downloads = [
    (options) => getter(api)(`documents/${stored.id}/download`, options),
    (options) => send(bareUrl, options),
  ]
  for (const download of downloads) expect((await download()).bytes().equals(content)).toBe(true)
  const times = await interleave(downloads, { rounds: 30, before: () => ({ keep: false }) })
  reportRatio('50 MiB download', times, 1.25)
  bare.disconnect()
  removeFolder(folder)
}

export async function measureHugeFile(api, server, siteId) {
  async function addedMemory(work) {
    const before = memoryOf(server.pid)
    let peak = before
    const watch = setInterval(() => (peak = Math.max(peak, memoryOf(server.pid))), 10)
    await work().finally(() => clearInterval(watch))
    return peak - before
  }

  const added = await addedMemory(async () => {
    const stored = (await upload(api, siteId, Array(64).fill(noise(16 * MEBIBYTE)))).json()
    const hash = createHash('sha256')
    let received = 0
    // A client that stalls, then reads at under 50 MiB a second.
    for await (const piece of (await api.fetch(stored.downloadUrl)).body) {
      if (received === 0) await sleep(5000)
      if ((received % MEBIBYTE) + piece.length >= MEBIBYTE) await sleep(20)
      received += piece.length
      hash.update(piece)
    }
    expect([received, hash.digest('hex')]).toEqual([1024 * MEBIBYTE, stored.sha256])
  })
  reportFigure('memory added by a 1 GiB upload and its slow download', added, 'MB', 150)
}
