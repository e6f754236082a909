import type { ItemKind } from '#shared/kinds'
import type { Identity } from './identity'
import type { ImportRow } from './import-row'

export interface Branch {
  row: ImportRow
  identity: Identity
  /** The kind of item that a column gives for this row, if any. */
  kind: ItemKind | undefined
  /** An assembly that is listed once and used twice shares its children between its branches. */
  children: Branch[]
  /** True if it has no row of its own, and is only named by the rows under it. */
  isImplied?: boolean
}

/** A machine that rows stand in, but that has no row of its own. */
export interface ImpliedMachine {
  name: string
  reference?: string
  children: Branch[]
}

export interface Hierarchy {
  /** The rows with nothing above them. */
  tops: Branch[]
  implied: ImpliedMachine[]
  /** Whether the sheet itself says that its top rows are machines. */
  topsAreMachines: boolean
}
