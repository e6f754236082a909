import type { DocumentOwner } from '#shared/schemas/documents'

export interface Upload {
  key: string
  file: File
  /** The route, and the text parts that say whose file it is. */
  target: { path: 'documents' | `documents/${string}/revisions`; parts: DocumentOwner }
  progress: number
  state: 'waiting' | 'sending' | 'failed'
  error?: string
}

const AT_ONCE = 2

// One queue for the whole app, so that uploads go on while the user moves to another page.
const uploads = reactive<Upload[]>([])
const requests = new Map<string, AbortController>()

function sendNext(): void {
  const upload = uploads.find(({ state }) => state === 'waiting')
  if (!upload || requests.size >= AT_ONCE) return
  void send(upload).then(sendNext)
  sendNext()
}

async function send(upload: Upload): Promise<void> {
  const request = new AbortController()
  requests.set(upload.key, request)
  Object.assign(upload, { state: 'sending', progress: 0, error: undefined })
  try {
    assertSendable(upload.file)
    const transfer = {
      signal: request.signal,
      onProgress: (fraction: number) => (upload.progress = fraction),
    }
    await sendForm(upload.target.path, { ...upload.target.parts, file: upload.file }, transfer)
    await reloadQueries()
    dismiss(upload)
  } catch (error) {
    Object.assign(upload, { state: 'failed', error: messageOf(error) })
  } finally {
    requests.delete(upload.key)
  }
}

function add(files: File[], target: Upload['target']): void {
  uploads.push(
    ...files.map((file): Upload => ({ key: newKey(), file, target, progress: 0, state: 'waiting' })),
  )
  sendNext()
}

function retry(upload: Upload): void {
  upload.state = 'waiting'
  sendNext()
}

/** Cancels an upload, or dismisses its error. */
function dismiss({ key }: Upload): void {
  requests.get(key)?.abort()
  const index = uploads.findIndex((upload) => upload.key === key)
  if (index >= 0) uploads.splice(index, 1)
}

export function useUploads(): {
  uploads: Upload[]
  add: typeof add
  retry: typeof retry
  dismiss: typeof dismiss
} {
  return { uploads, add, retry, dismiss }
}
