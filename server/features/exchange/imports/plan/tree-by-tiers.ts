import { LIMITS } from '#shared/limits'
import { nameKey } from '../table/name-key'
import type { Branch, Hierarchy } from './branch'
import { namedOnly } from './identity'

/**
 * A tree with one column for each level. A row stands under the names in those columns or, if it has no name
 * of its own, is the last of them. Upper levels may be repeated on each row, or written once.
 */
export function byTiers(branches: Branch[], machineOf: (branch: Branch) => string): Partial<Hierarchy> {
  const columns = branches[0]?.row.columns('tier') ?? []
  const namesIn = ({ row }: Branch): string[] =>
    columns.map((_, nth) => row.label('tier', LIMITS.nameLength, nth) ?? '')
  const written = branches.map(namesIn)
  const repeatsMachines = branches.every(({ row }) => row.label('machine'))
  const isWrittenOnce = columns.map(
    (_, nth) =>
      !repeatsMachines && written.every((names, at) => !names[nth] || names[nth] !== written[at - 1]?.[nth]),
  )

  const tops: Branch[] = []
  const byPath = new Map<string, Branch>()
  let above: string[] = []
  for (const [at, branch] of branches.entries()) {
    const names = written[at] ?? []
    const firstNamed = names.some(Boolean) ? names.findIndex(Boolean) : names.length
    above = names.map((name, nth) => (nth < firstNamed && isWrittenOnce[nth] ? (above[nth] ?? '') : name))
    const path = above.filter(Boolean)
    const hasOwnName =
      branch.identity.name !== undefined || !names.some((name, nth) => name && !columns[nth]?.isAdded)
    const ownName = hasOwnName ? undefined : path.pop()
    if (ownName) branch.identity.name = ownName

    let [siblings, key] = [tops, nameKey(machineOf(branch))]
    for (const name of path) {
      key += `\n${nameKey(name)}`
      const known = byPath.get(key)
      const node = known ?? {
        row: branch.row.copy(),
        identity: namedOnly(name),
        kind: undefined,
        children: [],
        isImplied: true,
      }
      if (!known) siblings.push(node)
      byPath.set(key, node)
      siblings = node.children
    }
    key += `\n${nameKey(ownName ?? '')}`
    const implied = ownName ? byPath.get(key) : undefined
    // This assembly's own row comes later in the sheet than the rows that stand under it.
    if (implied?.isImplied)
      siblings.splice(siblings.indexOf(implied), 1, Object.assign(branch, { children: implied.children }))
    else siblings.push(branch)
    if (ownName) byPath.set(key, branch)
  }
  const isDrawnInFull = columns.length > 1 && !columns[0]?.header.concepts.has('assembly')
  return { tops, topsAreMachines: isDrawnInFull && !branches[0]?.row.columns('machine').length }
}
