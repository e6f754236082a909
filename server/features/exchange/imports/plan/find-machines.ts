import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { nameKey } from '../table/name-key'
import type { Branch, Hierarchy, ImpliedMachine } from './branch'
import type { ImportRow } from './import-row'

export const TOP_ROWS = ['machines', 'parts'] as const
export const BLANK_MACHINE = ['above', 'catalog'] as const

export interface MachineChoices {
  /** The name of a machine that the sheet does not name. */
  fallbackName: string
  /** Whether several rows at the top of a tree are each a machine, or the assemblies of one. */
  topRows: (typeof TOP_ROWS)[number] | undefined
  /** Where a row goes that names no machine, when others do. */
  blankMachine: (typeof BLANK_MACHINE)[number] | undefined
}

/** For each row, the row whose cells name its machine: itself or, if the user says so, the last one that names any. */
export function rowsNamingMachines(
  rows: ImportRow[],
  { blankMachine }: MachineChoices,
): Map<number, ImportRow> {
  let last: ImportRow | undefined
  return new Map(
    rows.flatMap((row) => {
      if (row.label('machine') ?? row.label('machineReference')) last = row
      else if (blankMachine !== 'above') last = undefined
      return last ? [[row.number, last]] : []
    }),
  )
}

export interface FoundMachines {
  machines: Branch[]
  implied: ImpliedMachine[]
  /** The rows that only create a catalog item, and are installed in no machine. */
  loose: Branch[]
  /** Several top rows could each be a machine, or the assemblies of one. */
  isAmbiguous: boolean
}

export function findMachines(
  { tops, implied, topsAreMachines }: Hierarchy,
  naming: Map<number, ImportRow>,
  choices: MachineChoices,
): FoundMachines {
  function hostNamedBy({ row }: Branch): Omit<ImpliedMachine, 'children'> | undefined {
    const source = naming.get(row.number)
    const reference = source?.label('machineReference') ?? undefined
    const name = source?.label('machine') ?? reference ?? (topsAreMachines ? undefined : row.label('parent'))
    return name ? { name, reference } : undefined
  }
  // A row that names a machine and no item describes the machine itself.
  for (const branch of tops) {
    const host =
      branch.identity.name || branch.identity.reference || branch.row.text('place')
        ? undefined
        : hostNamedBy(branch)
    if (host)
      Object.assign(branch, { kind: 'machine', identity: { id: undefined, reference: undefined, ...host } })
  }

  const isUndecided = (branch: Branch): boolean => !branch.kind && !hostNamedBy(branch)
  const isSingle = ({ row, isImplied }: Branch): boolean =>
    isImplied ?? /^(1([.,]0+)?(\s.*)?|)$/.test(textOf(row.cells[row.columns('quantity')[0]?.index ?? -1]))
  const undecided = naming.size > 0 ? [] : tops.filter(isUndecided)
  const allHoldSome = undecided.length > 0 && undecided.every(({ children }) => children.length > 0)
  const undecidedAreMachines = choices.topRows
    ? choices.topRows === 'machines'
    : topsAreMachines || (undecided.length === 1 && allHoldSome && undecided.every(isSingle))

  const isMachine = (branch: Branch): boolean =>
    branch.kind === 'machine' || (isUndecided(branch) && undecidedAreMachines)
  const inside = tops.filter((branch) => !isMachine(branch))
  const loose = naming.size > 0 ? inside.filter((branch) => !hostNamedBy(branch)) : []
  for (const { row } of choices.blankMachine === 'catalog' ? [] : loose) row.fail('machine', 'machineNeeded')

  const hostOf = (branch: Branch): Omit<ImpliedMachine, 'children'> =>
    hostNamedBy(branch) ?? { name: choices.fallbackName }
  const hosted = Map.groupBy(
    inside.filter((branch) => naming.size === 0 || hostNamedBy(branch)),
    (branch) => nameKey(hostOf(branch).reference ?? hostOf(branch).name),
  )
  return {
    machines: tops.filter(isMachine),
    implied: [
      ...implied,
      ...[...hosted.values()].flatMap((children) =>
        children.slice(0, 1).map((first) => ({ ...hostOf(first), children })),
      ),
    ],
    loose,
    isAmbiguous: !topsAreMachines && !choices.topRows && undecided.length > 1 && allHoldSome,
  }
}
