export interface Transfer {
  /** From 0 to 1. */
  onProgress: (fraction: number) => void
  signal?: AbortSignal
}

export function formOf(parts: object): FormData {
  const form = new FormData()
  for (const [name, values] of Object.entries(parts)) {
    for (const value of [values ?? []].flat()) form.append(name, value)
  }
  return form
}

/** Sends a form or JSON, and tells its progress, which `fetch` cannot. */
export function transfer<T>(
  method: string,
  path: string,
  content: FormData | object,
  headers: Record<string, string>,
  { onProgress, signal }: Transfer,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open(method, apiUrl(path))
    request.responseType = 'json'
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value)
    if (!(content instanceof FormData)) request.setRequestHeader('content-type', 'application/json')
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total)
    request.onloadend = () => {
      // An answer that is not JSON comes from something else, such as a guest network's sign-in.
      const isDone =
        request.status === 204 || (request.status >= 200 && request.status < 300 && request.response)
      if (isDone) resolve(request.response)
      else reject(errorOfAnswer(request.response, request.status))
    }
    signal?.addEventListener('abort', () => request.abort())
    if (signal?.aborted) reject(errorOfAnswer(undefined))
    else request.send(content instanceof FormData ? content : JSON.stringify(content))
  })
}

/** Posts text and files in one multipart request. */
export function sendForm<Path extends string>(
  path: KnownPath<'POST', Path>,
  parts: NoInfer<Partial<Record<keyof BodyOf<'POST', Path>, string>>> & { file?: File; files?: File[] },
  options: Transfer,
): Promise<Answer<'POST', Path>> {
  return sendOnce([path, parts], (headers) => transfer('POST', path, formOf(parts), headers, options))
}

/** Refuses a file that the server would refuse, before it is sent over a slow network. */
export function assertSendable(file: Pick<File, 'name' | 'size'>): void {
  const limit = useSession().session.value?.maxUploadBytes ?? Infinity
  if (file.size <= limit) return
  const { t, n } = useNuxtApp().$i18n
  const message = t('documents.tooLarge', { name: file.name, limit: n(limit / 2 ** 20) })
  throw new ApiError({ statusCode: 413, code: 'too_large', message })
}
