import { throttle } from 'es-toolkit'
import type { DocumentOwner } from '#shared/schemas/documents'
import { reachServer } from '~/offline/connection'

export interface Upload {
  key: string
  file: Pick<LazyFile, 'name' | 'size' | 'open'>
  /** The route, and the text parts that say whose file it is. */
  target:
    | { path: 'documents' | `documents/${string}/revisions`; parts: DocumentOwner }
    | { path: `batches/${string}/files`; parts: { fileId: string } }
  /** How often it failed while the server answered other requests. */
  failures: number
  error?: string
}

const AT_ONCE = 3
const MOST_FAILURES = 3
const PAUSE_MS = { first: 1000, longest: 15_000 }
/** A connection can die without a word. An upload that makes no progress for this long is started again. */
const STALL_MS = 90_000

// One queue for the whole app, so that uploads go on while the user moves to another page.
const queue = shallowReactive({
  waiting: [] as Upload[],
  failed: [] as Upload[],
  /** Since the queue was last empty. */
  done: { files: 0, bytes: 0 },
  /** The server does not answer, and the queue waits for it. */
  outage: false,
})
const sending = shallowReactive(new Map<Upload, { fraction: number; request: AbortController }>())
let pauseMs = PAUSE_MS.first
let resumption: ReturnType<typeof setTimeout> | undefined

const reloadSoon = throttle(() => void reloadQueries(), 5000, { edges: ['trailing'] })

function sendNext(): void {
  while (resumption === undefined && sending.size < AT_ONCE && queue.waiting[0]) {
    const [upload, ...rest] = queue.waiting
    queue.waiting = rest
    void send(upload).then(sendNext)
  }
  if (sending.size + queue.waiting.length === 0)
    Object.assign(queue, { done: { files: 0, bytes: 0 }, outage: false })
}

async function send(upload: Upload): Promise<void> {
  const request = new AbortController()
  let stall: ReturnType<typeof setTimeout> | undefined
  function onProgress(fraction: number): void {
    if (!request.signal.aborted) sending.set(upload, { fraction, request })
    clearTimeout(stall)
    stall = setTimeout(() => request.abort(), STALL_MS)
  }
  onProgress(0)
  try {
    assertSendable(upload.file)
    const { path, parts } = upload.target
    await sendForm(path, { ...parts, file: await upload.file.open() }, { signal: request.signal, onProgress })
    // A batch has many files, and its page is costly to read.
    if ('fileId' in parts && queue.waiting.length + sending.size > 1) reloadSoon()
    else await reloadQueries()
    pauseMs = PAUSE_MS.first
    Object.assign(queue, {
      outage: false,
      done: { files: queue.done.files + 1, bytes: queue.done.bytes + upload.file.size },
    })
  } catch (error) {
    const isToBeRetried = await mayPass(upload, error)
    if (!sending.has(upload)) return
    if (isToBeRetried) pause(upload)
    else queue.failed = [...queue.failed, { ...upload, error: messageOf(error) }]
  } finally {
    clearTimeout(stall)
    sending.delete(upload)
  }
}

/** A lost connection passes. A file that keeps failing while the server is there, as one that a proxy refuses, does not. */
async function mayPass(upload: Upload, error: unknown): Promise<boolean> {
  if (!(error instanceof ApiError) || ![0, 502, 503, 504].includes(error.body.statusCode)) return false
  const isServerThere = await reachServer()
  return !isServerThere || ++upload.failures < MOST_FAILURES
}

function pause(upload: Upload): void {
  Object.assign(queue, { waiting: [...queue.waiting, upload], outage: true })
  if (resumption !== undefined) return
  resumption = setTimeout(resume, pauseMs)
  pauseMs = Math.min(2 * pauseMs, PAUSE_MS.longest)
}

function resume(): void {
  clearTimeout(resumption)
  resumption = undefined
  sendNext()
}

function enqueue(uploads: Pick<Upload, 'file' | 'target'>[]): void {
  queue.waiting = [
    ...queue.waiting,
    ...uploads.map(({ file, target }) => ({ key: newKey(), file, target, failures: 0 })),
  ]
  sendNext()
}

function add(files: File[], target: Upload['target']): void {
  enqueue(files.filter((file) => !isClutter(file)).map((file) => ({ file: lazyFile(file), target })))
}

/** Cancels uploads, or dismisses their errors. */
function dismiss(which: (upload: Upload) => boolean): void {
  for (const [upload, { request }] of sending) if (which(upload) && sending.delete(upload)) request.abort()
  queue.waiting = queue.waiting.filter((upload) => !which(upload))
  queue.failed = queue.failed.filter((upload) => !which(upload))
  sendNext()
}

function retry(uploads: Upload[]): void {
  queue.failed = queue.failed.filter((upload) => !uploads.includes(upload))
  enqueue(uploads)
}

function isSendingTo(path: Upload['target']['path']): boolean {
  return [...sending.keys(), ...queue.waiting].some(({ target }) => target.path === path)
}

const uploads = { queue, sending, isSendingTo, add, enqueue, retry, dismiss, resume }

export function useUploads(): typeof uploads {
  return uploads
}
