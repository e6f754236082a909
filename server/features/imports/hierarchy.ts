import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { kindOfWord } from '#server/features/spreadsheets/known-headers'
import type { ImportRow } from './import-row'
import type { Identity } from './item-index'
import { identityOf } from './item-plan'
import { nameKey } from './named-records'

export interface Branch {
  row: ImportRow
  identity: Identity
  /** What a column says it is. */
  kind: ItemKind | undefined
  /** An assembly that is listed once and used twice shares its children between its branches. */
  children: Branch[]
}

/** A machine that rows stand in, but that has no row of its own. */
export interface ImpliedMachine {
  name: string
  children: Branch[]
}

export interface Hierarchy {
  branches: Branch[]
  /** The rows with nothing above them. */
  tops: Branch[]
  implied: ImpliedMachine[]
  /** Whether the sheet itself says that its top rows are machines. */
  topsAreMachines: boolean
}

export function readHierarchy(rows: ImportRow[], isMachine: (text: string) => boolean): Hierarchy {
  const branches = rows.map((row): Branch => {
    const word = row.text('kind')
    const kind = word ? kindOfWord(word) : undefined
    if (word && !kind) row.fail('kind', 'unknownKind', { text: word })
    return { row, identity: identityOf(row), kind, children: [] }
  })
  const has = (target: 'level' | 'outline' | 'parent'): boolean =>
    Boolean(rows[0]?.columns(target)[0]?.filled.length)
  const shape = has('level')
    ? byLevel(branches)
    : has('outline')
      ? byOutline(branches)
      : has('parent')
        ? byParent(branches, isMachine)
        : {}
  return { branches, tops: branches, implied: [], topsAreMachines: false, ...shape }
}

/** Each row stands under the last row of the level above. SAP writes level 2 as `..2`. */
function byLevel(branches: Branch[]): Partial<Hierarchy> {
  const levels = branches.map(({ row }) => {
    const text = row.text('level') ?? ''
    const digits = /^[.\s_-]*(\d{1,3})([.,]0+)?[.\s]*$/.exec(text)?.[1]
    if (digits === undefined) row.fail('level', text ? 'notANumber' : 'required', { text })
    return Number(digits)
  })
  const top = levels.reduce((least, level) => (level < least ? level : least), Infinity)
  const path: (Branch | undefined)[] = []
  const tops: Branch[] = []

  for (const [index, branch] of branches.entries()) {
    const depth = (levels[index] ?? NaN) - top
    if (Number.isNaN(depth)) {
      // Nothing tells where this row stands, so nothing tells where those under it do.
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

function byOutline(branches: Branch[]): Partial<Hierarchy> {
  const numberOf = ({ row }: Branch): string => (row.text('outline') ?? '').replace(/(\.0)*\.?$/, '')
  const keyOf = (branch: Branch, number: string): string =>
    `${nameKey(branch.row.text('machine') ?? '')} ${number}`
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

/** A parent is named by its reference, or else its name. Where it is listed twice, the nearest above is meant. */
function byParent(branches: Branch[], isMachine: (text: string) => boolean): Partial<Hierarchy> {
  const [byReference, byName] = (['reference', 'name'] as const).map((key) =>
    Map.groupBy(branches, ({ identity }) => nameKey(identity[key] ?? '')),
  )
  const tops = branches.filter(({ row }) => !row.text('parent') && !row.failed)
  const implied = new Map<string, ImpliedMachine>()
  const listsPairs = tops.length === 0
  const namesChildren = /child|enfant|compo/.test(
    branches[0]?.row.columns('reference')[0]?.key ?? branches[0]?.row.columns('name')[0]?.key ?? '',
  )

  for (const branch of branches) {
    const text = branch.row.text('parent')
    if (!text) continue
    const candidates = (byReference?.get(nameKey(text)) ?? byName?.get(nameKey(text)) ?? []).filter(
      (other) => other !== branch,
    )
    const parent = candidates.findLast(({ row }) => row.number < branch.row.number) ?? candidates[0]
    const isNewMachine = listsPairs && (implied.size === 0 || namesChildren)
    if (new Set(candidates.map(({ identity }) => nameKey(identity.reference ?? ''))).size > 1)
      branch.row.fail('parent', 'matchesSeveral', { text })
    else if (parent) parent.children.push(branch)
    else if (implied.has(nameKey(text)) || isNewMachine || isMachine(text)) {
      const machine = implied.get(nameKey(text)) ?? { name: text.slice(0, LIMITS.nameLength), children: [] }
      machine.children.push(branch)
      implied.set(nameKey(text), machine)
    } else branch.row.fail('parent', 'parentAbsent', { text })
  }

  // Pairs list an assembly's content once, however often it is used.
  for (const twins of Map.groupBy(branches, ({ identity }) =>
    nameKey(identity.reference ?? identity.name ?? ''),
  ).values()) {
    const listed = twins.filter(({ children }) => children.length > 0)
    for (const twin of listed.length === 1 ? twins : []) twin.children = listed[0]?.children ?? []
  }
  return {
    tops,
    implied: [...implied.values()],
    topsAreMachines: !branches[0]?.row.columns('machine').length,
  }
}
