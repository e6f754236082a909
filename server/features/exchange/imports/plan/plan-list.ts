import type { ItemKind } from '#shared/kinds'
import { forEachInSlices } from '#server/platform/batches'
import type { Understanding } from '../understand/understand-sheet'
import type { Identity } from './identity'
import type { ImportRow } from './import-row'
import type { ItemPlan } from './item-plan'
import type { LinkPlan } from './link-plan'
import type { StockPlan } from './stock-plan'
import { separateTwins } from './twins'

/** The rows of an import, and the plans that they fill. */
export interface Plans extends Pick<Understanding, 'columns' | 'shape'> {
  rows: ImportRow[]
  items: ItemPlan
  links: LinkPlan
  stock: StockPlan
  /** By question id. */
  answers: Record<string, string>
}

/** Plans a list in which each row is an item of one kind. */
export async function planList(
  plans: Plans,
  identities: Map<ImportRow, Identity>,
  kind: ItemKind,
): Promise<void> {
  const mentions = [...identities].map(([row, identity]) => ({ row, identity, kind }))
  separateTwins(mentions, plans)
  await forEachInSlices(mentions, ({ row, identity }) => planListRow(plans, row, kind, identity))
}

export function planListRow(
  { items, stock }: Plans,
  row: ImportRow,
  kind: ItemKind,
  identity: Identity,
): void {
  const reading = items.read(row, kind, identity, 'item')
  const takeStock = reading && stock.read(row, reading.item.id, items)
  if (!takeStock || row.failed) return
  const isRepeat = reading.item.firstRow !== undefined
  const outcome = items.take(row, reading)
  row.outcome = isRepeat && outcome === 'unchanged' ? 'skipped' : outcome
  takeStock()
}
