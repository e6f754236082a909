import { ITEM_KINDS, itemPath } from './kinds'
import type { DocumentEntityType } from './schemas/entities'
import type { HolderLabel } from './schemas/fields'

// Where each record's page is, below the base path.

export function linkPath(machineId: string, linkId: string): string {
  return `/machines/${machineId}?link=${linkId}`
}

/** A machine, or one of its installations. */
export interface Place {
  machineId: string
  linkId?: string
}

/** The reverse of `linkPath`, which also reads the path of a machine. */
export function placeOfPath(path: string): Place | undefined {
  const [, machineId, linkId] = /^\/machines\/([\w-]+)(?:\?link=([\w-]+))?$/.exec(path) ?? []
  return machineId ? { machineId, linkId } : undefined
}

export function entityPath(type: DocumentEntityType | 'category', id: string): string {
  const kind = ITEM_KINDS.find((candidate) => candidate === type)
  if (kind) return itemPath({ kind, id })
  if (type === 'inbox') return '/documents/inbox'
  if (type === 'request') return '/tasks'
  return ['task', 'site', 'supplier', 'link', 'plan'].includes(type) ? `/${type}s/${id}` : `/categories/${id}`
}

export function holderPath({ itemId, kind, linkId, machineId }: HolderLabel): string {
  return machineId && linkId ? linkPath(machineId, linkId) : itemPath({ kind, id: itemId })
}

/** Whether a path that came in a URL stays within the app. A link to the sign-in page may come from anywhere. */
export function isLocalPath(path: string): boolean {
  return /^\/(?![/\\])[!-~]*$/.test(path)
}
