import type { Header } from './read-header'

/**
 * A header can mean `role` if it has each concept of `needs` (a bar separates alternatives), and no concept
 * beyond those and `allows`. The weight says how sure that is: from 0.5 up, nobody needs to be asked.
 */
export type Rule<Role, Subject> = [role: Role, weight: number, needs: string, allows?: string, only?: Subject]

const PER_UNKNOWN_WORD = 0.55
const LEAST_WEIGHT = 0.2

/**
 * Gives a function that weighs what a header may mean. Each word that is not understood lowers the weight, since it may
 * change the meaning. So does an `incidental` concept.
 */
export function matcherOf<Role, Subject>(
  rules: Rule<Role, Subject>[],
  incidental: string[],
  comesInSeries: (role: Role) => boolean,
): (header: Header<string>, subject: Subject) => Map<Role, number> {
  const parsed = rules.map(([role, weight, needs, allows = '', only]) => {
    const groups = needs.split(' ').map((group) => group.split('|'))
    return { role, weight, only, groups, allowed: new Set([...groups.flat(), ...allows.split(' ')]) }
  })
  return ({ concepts, unknown, ordinal = 1, inThousands }, subject) => {
    const roles = new Map<Role, number>()
    const held = [...concepts]
    for (const { role, weight, only, groups, allowed } of inThousands ? [] : parsed) {
      const strays = held.filter((concept) => !allowed.has(concept))
      const fits =
        (only ?? subject) === subject &&
        groups.every((group) => held.some((concept) => group.includes(concept))) &&
        (strays.length === 0 ||
          (groups.length > 1 && strays.every((concept) => incidental.includes(concept))))
      const score =
        weight *
        PER_UNKNOWN_WORD ** (unknown + strays.length) *
        (ordinal > 1 && !comesInSeries(role) ? 0.7 : 1)
      if (fits && score >= Math.max(LEAST_WEIGHT, roles.get(role) ?? 0)) roles.set(role, score)
    }
    return roles
  }
}
