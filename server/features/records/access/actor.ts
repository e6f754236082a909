import type { Language } from '#shared/messages/problem'
import { roleAllows, type Role } from '#shared/roles'
import type { User } from '#shared/schemas/accounts'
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

export function actorOf({ id, role, siteIds }: User, language: Language = SYSTEM.language): Actor {
  return { id, role, siteIds: siteIds.length > 0 ? siteIds : null, language }
}

export function assertRole(actor: Actor, role: Role): void {
  if (!roleAllows(actor.role, role)) throw refusal('forbidden', 'forbidden')
}

export function assertAllSites(actor: Actor): void {
  if (actor.siteIds) throw refusal('forbidden', 'allSitesNeeded')
}
