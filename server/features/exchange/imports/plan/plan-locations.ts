import { LIMITS } from '#shared/limits'
import { forEachInSlices } from '#server/platform/batches'
import { nameKey } from '../table/name-key'
import type { ImportRow } from './import-row'
import type { ItemPlan } from './item-plan'
import { locationPathOf } from './location-plan'

/** Plans a list of locations. Each row is a path, or a name under a parent. Gives the id of each row's location. */
export async function planLocations(rows: ImportRow[], plan: ItemPlan): Promise<Map<ImportRow, string>> {
  const ownPath = (row: ImportRow): string[] => [...locationPathOf(row), ...[row.label('name') ?? []].flat()]
  const keyOf = (row: ImportRow, name: string = ''): string => nameKey(`${row.label('site') ?? ''}\n${name}`)
  const byName = new Map(rows.toReversed().map((row) => [keyOf(row, ownPath(row).at(-1)), row]))

  function pathOf(row: ImportRow, depth: number): string[] {
    const parent = row.label('parent')
    const parentRow = parent ? byName.get(keyOf(row, parent)) : undefined
    if (!parent || parentRow === row || depth > LIMITS.treeDepth) return ownPath(row)
    return [...(parentRow ? pathOf(parentRow, depth + 1) : [parent]), ...ownPath(row)]
  }

  const ids = new Map<ImportRow, string>()
  await forEachInSlices(rows, (row) => {
    const path = pathOf(row, 0)
    const siteId = plan.sites.of(row) ?? plan.sites.byDefault(row)
    if (ownPath(row).length === 0) row.fail('location', 'nameNeeded')
    if (path.length > LIMITS.treeDepth) row.fail('parent', 'treeTooDeep', { limit: LIMITS.treeDepth })
    const id = siteId && !row.failed ? plan.locations.idOf(siteId, path) : undefined
    if (!id) return
    ids.set(row, id)
    plan.sites.use(siteId)
    if (plan.locations.use(id)) row.outcome = 'create'
  })
  return ids
}
