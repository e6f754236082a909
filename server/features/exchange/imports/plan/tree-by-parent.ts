import { LIMITS } from '#shared/limits'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { nameKey } from '../table/name-key'
import type { Column } from '../understand/column'
import type { Branch, Hierarchy, ImpliedMachine } from './branch'
import { identityKey } from './identity'

export interface ParentReading {
  columns: Column[]
  isStoredMachine: (text: string) => boolean
  /** In a machine register, each row is one physical asset, and it is imported even if its parent is missing. */
  isRegister: boolean
}

/** A parent is named by its reference, its name or another unique column. Of two rows so named, the nearest above is meant. */
export function byParent(
  branches: Branch[],
  { columns, isStoredMachine, isRegister }: ParentReading,
): Partial<Hierarchy> {
  const lookUp = parentFinder(branches, columns)
  const parentOf = (branch: Branch): string | undefined => {
    const text = branch.row.label('parent') ?? undefined
    const named = text ? lookUp(text) : []
    // Exports give a top row the parent 0, or itself.
    return (text === '0' && named.length === 0) || (named.length === 1 && named[0] === branch)
      ? undefined
      : text
  }
  const tops = branches.filter((branch) => !parentOf(branch) && !branch.row.failed)
  const implied = new Map<string, ImpliedMachine>()
  const listsPairs = tops.length === 0 && !isRegister
  const firstRow = branches[0]?.row
  const namesChildren = /child|enfant|compo/.test(
    (firstRow?.columns('reference')[0] ?? firstRow?.columns('name')[0])?.key ?? '',
  )

  for (const branch of branches) {
    const text = parentOf(branch)
    if (!text) continue
    const candidates = lookUp(text).filter((other) => other !== branch)
    const parent = candidates.findLast(({ row }) => row.number < branch.row.number) ?? candidates[0]
    const isNewMachine = listsPairs && (implied.size === 0 || namesChildren)
    if (new Set(candidates.map(({ identity }) => nameKey(identity.reference ?? ''))).size > 1)
      branch.row.fail('parent', 'matchesSeveral', { text })
    else if (parent) parent.children.push(branch)
    else if (implied.has(nameKey(text)) || isNewMachine || isStoredMachine(text)) {
      const machine = implied.get(nameKey(text)) ?? { name: text.slice(0, LIMITS.nameLength), children: [] }
      machine.children.push(branch)
      implied.set(nameKey(text), machine)
    } else if (isRegister) {
      branch.row.note('parent', 'parentAbsent', { text }, 'becomesMachine')
      tops.push(branch)
    } else branch.row.fail('parent', 'parentAbsent', { text })
  }

  // A list of parent and child pairs gives an assembly's content once, however often the assembly is used.
  for (const twins of isRegister
    ? []
    : Map.groupBy(branches, ({ identity }) => identityKey(identity)).values()) {
    const listed = twins.filter(({ children }) => children.length > 0)
    for (const twin of listed.length === 1 ? twins : []) twin.children = listed[0]?.children ?? []
  }
  return { tops, implied: [...implied.values()], topsAreMachines: !firstRow?.columns('machine').length }
}

function parentFinder(branches: Branch[], columns: Column[]): (text: string) => Branch[] {
  const indexBy = (textIn: (branch: Branch) => string | undefined): Map<string, Branch[]> =>
    Map.groupBy(branches, (branch) => nameKey(textIn(branch) ?? ''))
  const parents = [...new Set(branches.flatMap(({ row }) => row.label('parent') ?? []))].map(nameKey)
  const hitsIn = (...indexes: Map<string, Branch[]>[]): number =>
    parents.filter((key) => indexes.some((index) => index.has(key))).length

  const byIdentity = [indexBy(({ identity }) => identity.reference), indexBy(({ identity }) => identity.name)]
  const others =
    hitsIn(...byIdentity) > parents.length / 2
      ? []
      : columns.filter(
          ({ target, profile }) => target !== 'parent' && profile.variety > 0.95 && profile.fill > 0.95,
        )
  const [byKey] = others
    .map(({ index }) => indexBy(({ row }) => textOf(row.cells[index])))
    .sort((a, b) => hitsIn(b) - hitsIn(a))
  const indexes = byKey && hitsIn(byKey) > hitsIn(...byIdentity) ? [byKey, ...byIdentity] : byIdentity
  return (text) => indexes.map((index) => index.get(nameKey(text))).find(Boolean) ?? []
}
