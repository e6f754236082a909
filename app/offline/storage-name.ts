/** A name for what the browser stores. Two plants may stand under one host, each on its own path. */
export function storageName(what: string, basePath: string): string {
  return `millwright-${what}:${basePath}`
}

export function isDeviceFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'QuotaExceededError'
}
