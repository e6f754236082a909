import type { Target } from '#shared/choices'
import { kindOfWord, levelOfText } from '../table/cell-words'
import { nameKey } from '../table/name-key'
import type { Branch, Hierarchy } from './branch'
import type { Identity } from './identity'
import type { ImportRow } from './import-row'
import { byParent, type ParentReading } from './tree-by-parent'
import { byTiers } from './tree-by-tiers'

export function branchOf(row: ImportRow, identity: Identity): Branch {
  const word = row.text('kind')
  const kind = word ? kindOfWord(word) : undefined
  if (word && !kind) row.fail('kind', 'unknownKind', { text: word })
  return { row, identity, kind, children: [] }
}

/** Puts each row under its parent, in whichever way the sheet tells it. */
export function readHierarchy(
  branches: Branch[],
  machineOf: (branch: Branch) => string,
  reading: ParentReading,
): Hierarchy {
  const has = (target: Target): boolean =>
    reading.columns.some((column) => column.target === target && column.filled.length > 0)
  const readers: [Target, () => Partial<Hierarchy>][] = [
    ['level', () => byLevel(branches)],
    ['outline', () => byOutline(branches, machineOf)],
    ['parent', () => byParent(branches, reading)],
    ['tier', () => byTiers(branches, machineOf)],
  ]
  const [, read] = readers.find(([target]) => has(target)) ?? []
  return { tops: branches, implied: [], topsAreMachines: false, ...read?.() }
}

/** Each row stands under the last row of the level above. */
function byLevel(branches: Branch[]): Partial<Hierarchy> {
  const levels = branches.map(({ row }) => {
    const text = row.text('level') ?? ''
    const level = levelOfText(text)
    if (level === undefined) row.fail('level', text ? 'notANumber' : 'required', { text })
    return level ?? NaN
  })
  const top = levels.reduce((least, level) => (level < least ? level : least), Infinity)
  const path: (Branch | undefined)[] = []
  const tops: Branch[] = []

  for (const [index, branch] of branches.entries()) {
    const depth = (levels[index] ?? NaN) - top
    if (Number.isNaN(depth)) {
      // This row's place in the tree is unknown, so the rows under it cannot be placed either.
      path.length = Math.min(path.length, 1)
      continue
    }
    const parent = path[depth - 1]
    if (depth === 0) tops.push(branch)
    else if (parent) parent.children.push(branch)
    else branch.row.fail('level', 'levelSkipped')
    path.length = depth
    path[depth] = branch
  }
  return { tops, topsAreMachines: top === 0 }
}

function byOutline(branches: Branch[], machineOf: (branch: Branch) => string): Partial<Hierarchy> {
  const numbers = new Map<Branch, string>()
  const lastUnder = new Map<string, string>()
  for (const branch of branches) {
    const written = (branch.row.text('outline') ?? '').replace(/(\.0)*\.?$/, '')
    const above = written.replace(/\d*$/, '')
    // A spreadsheet turns the number 1.10 into 1.1. Straight after 1.9, a 1.1 must have been 1.10.
    const next = `${above}${Number(lastUnder.get(above)?.slice(above.length)) + 1}`
    numbers.set(branch, above && next === `${written}0` ? next : written)
    lastUnder.set(above, numbers.get(branch) ?? '')
  }
  const numberOf = (branch: Branch): string => numbers.get(branch) ?? ''
  const keyOf = (branch: Branch, number: string): string => `${nameKey(machineOf(branch))} ${number}`
  const byNumber = new Map<string, Branch>()
  for (const branch of branches) {
    const earlier = byNumber.get(keyOf(branch, numberOf(branch)))
    if (!/^\d+(\.\d+)*$/.test(numberOf(branch)))
      branch.row.fail('outline', 'notAnOutline', { text: numberOf(branch) })
    else if (earlier) branch.row.fail('outline', 'outlineRepeated', { row: String(earlier.row.number) })
    else byNumber.set(keyOf(branch, numberOf(branch)), branch)
  }

  const tops: Branch[] = []
  for (const branch of byNumber.values()) {
    const above = numberOf(branch).split('.').slice(0, -1).join('.')
    const parent = numberOf(branch) === '0' ? undefined : byNumber.get(keyOf(branch, above || '0'))
    if (parent) parent.children.push(branch)
    else if (above) branch.row.fail('outline', 'parentAbsent', { text: above })
    else tops.push(branch)
  }
  return { tops, topsAreMachines: tops.every((branch) => numberOf(branch) === '0') }
}
