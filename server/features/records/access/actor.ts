import type { Language } from '#shared/messages/problem'
import { roleAllows, type Role } from '#shared/roles'
import { refusal } from '#server/platform/errors'

/** Who is acting. */
export interface Actor {
  /** Null when Millwright acts by itself, as from the command line. */
  id: string | null
  role: Role
  /** Null for every site. */
  siteIds: string[] | null
  language: Language
}

export const SYSTEM: Actor = { id: null, role: 'admin', siteIds: null, language: 'en' }

export function assertRole(actor: Actor, role: Role): void {
  if (!roleAllows(actor.role, role)) throw refusal('forbidden', 'forbidden')
}

export function assertAllSites(actor: Actor): void {
  if (actor.siteIds) throw refusal('forbidden', 'allSitesNeeded')
}
