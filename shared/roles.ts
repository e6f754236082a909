/** From least to most trusted: each role may do all that the earlier ones may. */
export const ROLES = ['viewer', 'manager', 'admin'] as const

export type Role = (typeof ROLES)[number]

export function roleAllows(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed)
}
