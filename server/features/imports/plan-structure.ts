import { canHold, CATALOG_KINDS, type CatalogKind, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { forEachPaced } from '#server/platform/pace'
import { readHierarchy, type Branch, type Hierarchy, type ImpliedMachine } from './hierarchy'
import type { Given, ImportRow } from './import-row'
import type { Identity } from './item-index'
import type { ItemPlan } from './item-plan'
import { LinkPlan, type Place } from './link-plan'
import { nameKey } from './named-records'
import { strongest } from './staged'

export const TOP_ROWS = ['machines', 'parts'] as const

export interface StructureChoices {
  /** The name of a machine that the sheet does not name. */
  fallbackName: string
  topRows: (typeof TOP_ROWS)[number] | undefined
}

const identityKey = ({ id, reference, name }: Identity): string => id ?? nameKey(reference ?? `\n${name}`)

/** Plans whole machines. `isAmbiguous` when several top rows could each be a machine, or the assemblies of one. */
export async function planStructure(
  rows: ImportRow[],
  items: ItemPlan,
  choices: StructureChoices,
): Promise<{ links: LinkPlan; isAmbiguous: boolean }> {
  const machineNamed = (text: string): Identity => {
    const byReference = { id: undefined, name: undefined, reference: text }
    return items.index.match('machine', byReference).length > 0
      ? byReference
      : { id: undefined, name: text, reference: undefined }
  }
  const hierarchy = readHierarchy(rows, (text) => items.index.match('machine', machineNamed(text)).length > 0)
  const { machines, implied, isAmbiguous } = findMachines(hierarchy, choices)

  const links = new LinkPlan()
  await links.load(items.index.all.filter(({ kind }) => kind === 'machine').map(({ id }) => id))
  const assemblies = new Set(
    hierarchy.branches
      .filter(({ children }) => children.length > 0)
      .map(({ identity }) => identityKey(identity)),
  )
  const reached = new Set<ImportRow>()
  const queue: { branch: Branch; place: Place; parentKind: ItemKind; depth: number }[] = []

  function kindOf({ kind, identity }: Branch): CatalogKind {
    if (kind && kind !== 'machine') return kind
    if (assemblies.has(identityKey(identity))) return 'composant'
    // A leaf that the catalog already has as something else is not made a second time, as a part.
    const isStored = (candidate: CatalogKind): boolean =>
      items.index.match(candidate, identity).some(({ isNew }) => !isNew)
    return isStored('piece') ? 'piece' : (CATALOG_KINDS.find(isStored) ?? 'piece')
  }

  function enqueue(children: Branch[], place: Place, parentKind: ItemKind, depth: number): void {
    for (const branch of children) queue.push({ branch, place, parentKind, depth })
  }

  function startMachine(
    row: ImportRow,
    identity: Identity,
    children: Branch[],
    role: 'item' | 'onlyIdentity',
  ): void {
    const reading = items.read(row, 'machine', identity, role)
    if (!reading) return
    row.outcome = strongest(row.outcome, items.take(row, reading))
    enqueue(children, { machineId: reading.item.id, parentLinkId: null }, 'machine', 1)
  }

  function install({ branch, place, parentKind, depth }: (typeof queue)[number]): void {
    const { row, identity, children } = branch
    const kind = kindOf(branch)
    reached.add(row)
    if (branch.kind === 'machine' || !canHold(parentKind, kind)) row.fail('kind', 'cannotHold')
    if (depth > LIMITS.treeDepth) row.fail(null, 'treeTooDeep', { limit: LIMITS.treeDepth })

    const label = row.text('place') ?? undefined
    const isEmptyPlace = label !== undefined && !identity.name && !identity.reference
    const reading = isEmptyPlace ? undefined : items.read(row, kind, identity, 'installed')
    const categoryId = (isEmptyPlace ? items.categoryOf(row, kind) : reading?.categoryId) ?? null
    const statements = links.read(row, place, reading?.item.id)
    if (row.failed) return

    if (isEmptyPlace)
      statements.push({ key: 'expectedCategoryId', from: 'category', value: categoryId ?? undefined })
    items.categories.get(kind)?.use(categoryId)
    const quantity = statements.find(({ key }) => key === 'quantity')?.value
    const link = links.claim(place, { kind, itemId: reading?.item.id, categoryId, label, quantity })
    row.outcome = strongest(
      row.outcome,
      reading ? items.take(row, reading) : 'unchanged',
      link.take(row, [...statements, ...(reading?.values.link ?? [])]),
    )
    enqueue(children, { ...place, parentLinkId: link.id }, kind, depth + 1)
  }

  for (const { row, identity, children } of machines) {
    reached.add(row)
    startMachine(row, identity, children, 'item')
  }
  for (const { name, children } of implied) {
    const row = children.find((child) => !child.row.failed)?.row
    if (row) startMachine(row, machineNamed(name), children, 'onlyIdentity')
  }
  // Level by level. The queue grows as it is read, within the limit on the size of a machine.
  await forEachPaced(queue, install)
  for (const row of rows)
    if (!reached.has(row) && !row.failed) row.fail(row.columns('parent')[0] ?? null, 'parentFailed')
  return { links, isAmbiguous }
}

function findMachines(
  { tops, implied, topsAreMachines }: Hierarchy,
  choices: StructureChoices,
): { machines: Branch[]; implied: ImpliedMachine[]; isAmbiguous: boolean } {
  const hostNamedBy = ({ row }: Branch): Given =>
    row.text('machine') ?? (topsAreMachines ? undefined : row.text('parent'))
  const isUndecided = (branch: Branch): boolean => !branch.kind && !hostNamedBy(branch)
  const isSingle = ({ row }: Branch): boolean => (row.amount('quantity', () => undefined) ?? '1') === '1'
  const undecided = tops.filter(isUndecided)
  const allHoldSome = undecided.every(({ children }) => children.length > 0)
  const isAmbiguous = !topsAreMachines && !choices.topRows && undecided.length > 1 && allHoldSome
  const undecidedAreMachines = choices.topRows
    ? choices.topRows === 'machines'
    : topsAreMachines || (undecided.length === 1 && allHoldSome && undecided.every(isSingle))

  const isMachine = (branch: Branch): boolean =>
    branch.kind === 'machine' || (isUndecided(branch) && undecidedAreMachines)
  const hostOf = (branch: Branch): string => hostNamedBy(branch) ?? choices.fallbackName
  for (const { row } of tops.filter((branch) => !isMachine(branch) && !hostNamedBy(branch)))
    if (row.columns('machine')[0]?.filled.length) row.fail('machine', 'machineNeeded')
  const hosted = [
    ...Map.groupBy(
      tops.filter((branch) => !isMachine(branch)),
      (branch) => nameKey(hostOf(branch)),
    ).values(),
  ]
  return {
    machines: tops.filter(isMachine),
    implied: [...implied, ...hosted.map((children) => ({ name: children.map(hostOf)[0] ?? '', children }))],
    isAmbiguous,
  }
}
