import { LIMITS } from '#shared/limits'
import type { Branch } from './branch'

// An asset tree often starts at the company, and goes down through plants and lines before it reaches a machine.

/** A machine seldom holds more sub-assets than this. */
const USUAL_SIZE = 100
const DEEPEST_MACHINE = 8

export interface MachineLevels {
  /** For each depth at which machines could stand, some of the names there. */
  examples: string[][]
  likeliest: number
}

/** Undefined where the rows at the top are small enough to be machines. */
export function findMachineLevels(tops: Branch[]): MachineLevels | undefined {
  const levels = [tops]
  for (let next = tops; next.length > 0 && levels.length <= LIMITS.treeDepth * 2; levels.push(next))
    next = next.flatMap(({ children }) => children)
  const sizes = new Map<Branch, number>()
  for (const branch of levels.flat().reverse())
    sizes.set(
      branch,
      branch.children.reduce((size, child) => size + (sizes.get(child) ?? 0), 1),
    )

  // Whether machines could stand at this level: most of the rows at or below it belong to a subtree of a machine's
  // size.
  function suits(level: Branch[]): boolean {
    const all = level.map((branch) => sizes.get(branch) ?? 0)
    const sum = (some: number[]): number => some.reduce((total, size) => total + size, 0)
    return (
      sum(all.filter((size) => size <= USUAL_SIZE)) > sum(all) / 2 &&
      all.every((size) => size <= LIMITS.linksPerMachine)
    )
  }
  const candidates = levels.filter(({ length }) => length > 0).slice(0, DEEPEST_MACHINE)
  if (candidates.length < 3 || suits(tops)) return undefined
  const likeliest = candidates.findIndex(suits)
  return {
    examples: candidates.map((level) =>
      [...new Set(level.flatMap(({ identity }) => identity.name ?? identity.reference ?? []))].slice(0, 3),
    ),
    likeliest: likeliest < 0 ? candidates.length - 1 : likeliest,
  }
}

/** Treats the rows above `depth` as locations, unless they have no children. Returns the machines and those rows. */
export function splitAtLevel(tops: Branch[], depth: number): { machines: Branch[]; places: Branch[] } {
  const [machines, places]: [Branch[], Branch[]] = [[], []]
  function visit(branch: Branch, path: string[]): void {
    const name = branch.identity.name ?? branch.identity.reference
    if (path.length >= depth || branch.children.length === 0 || !name) {
      branch.row.placeAbove = path
      machines.push(branch)
      return
    }
    places.push(branch)
    for (const child of branch.children) visit(child, [...path, name])
  }
  for (const top of tops) visit(top, [])
  return { machines, places }
}
