import { canHold, CATALOG_KINDS, type CatalogKind, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { forEachInSlices } from '#server/platform/batches'
import { columnFor } from '../understand/column'
import type { Branch, ImpliedMachine } from './branch'
import { findMachines, rowsNamingMachines, type MachineChoices } from './find-machines'
import { branchOf, readHierarchy } from './hierarchy'
import { identityKey, namedOnly, type Identity } from './identity'
import type { ImportRow } from './import-row'
import type { RowRole } from './item-plan'
import type { Place } from './link-plan'
import { findMachineLevels, splitAtLevel, type MachineLevels } from './places-above'
import { planListRow, type Plans } from './plan-list'
import { strongest } from './staged'
import { separateTwins } from './twins'

interface Installation {
  branch: Branch
  place: Place
  siteId: string
  parentKind: ItemKind
  depth: number
}

/** Plans whole machines, from rows that say where they stand. */
export async function planStructure(
  plans: Plans,
  identities: Map<ImportRow, Identity>,
  choices: MachineChoices,
): Promise<{ isAmbiguous: boolean; levels: MachineLevels | undefined }> {
  const { items, links, stock, rows, columns, shape } = plans
  const isStored = (kind: ItemKind, identity: Identity): boolean =>
    items.index.match(kind, identity).some(({ isNew }) => !isNew)
  function identityOfMachine({ name, reference }: Omit<ImpliedMachine, 'children'>): Identity {
    const byReference = { id: undefined, name: undefined, reference: name }
    if (reference) return { id: undefined, name, reference }
    return items.index.match('machine', byReference).length > 0 ? byReference : namedOnly(name)
  }

  const branches = [...identities].map(([row, identity]) => branchOf(row, identity))
  const naming = rowsNamingMachines(rows, choices)
  const hierarchy = readHierarchy(branches, ({ row }) => naming.get(row.number)?.label('machine') ?? '', {
    columns,
    isStoredMachine: (name) => isStored('machine', identityOfMachine({ name })),
    isRegister: shape === 'assets',
  })
  hierarchy.topsAreMachines ||= shape === 'assets' && naming.size === 0
  const levels = shape === 'assets' && naming.size === 0 ? findMachineLevels(hierarchy.tops) : undefined
  const chosenLevel =
    levels?.examples.findIndex((_, depth) => String(depth) === plans.answers.machineLevel) ?? 0
  const split = splitAtLevel(hierarchy.tops, chosenLevel < 0 ? (levels?.likeliest ?? 0) : chosenLevel)
  for (const { row } of split.places) row.skip('becomesLocation')
  hierarchy.tops = split.machines
  const { machines, implied, loose, isAmbiguous } = findMachines(hierarchy, naming, choices)

  // A register with quantities lists parts, as a bill of materials does.
  const leafKind: CatalogKind = shape === 'assets' && !columnFor(columns, 'quantity') ? 'composant' : 'piece'
  const assemblies = new Set(
    branches.filter(({ children }) => children.length > 0).map(({ identity }) => identityKey(identity)),
  )
  function kindOf({ kind, identity, children }: Branch): CatalogKind {
    if (kind && kind !== 'machine') return kind
    if (children.length > 0 || assemblies.has(identityKey(identity))) return 'composant'
    // If the catalog already has this leaf as another kind of item, that item is used and no second one is created.
    return [leafKind, ...CATALOG_KINDS].find((candidate) => isStored(candidate, identity)) ?? leafKind
  }
  const asMachines = new Set(machines)
  const kinds = new Map(
    branches.filter(({ row }) => row.outcome !== 'skipped').map((branch) => [branch, kindOf(branch)]),
  )
  const mentions = [...kinds].map(([branch, kind]) => ({
    ...branch,
    kind: asMachines.has(branch) ? ('machine' as const) : kind,
  }))
  separateTwins(mentions, plans)

  await links.load(items.index.all.filter(({ kind }) => kind === 'machine').map(({ id }) => id))
  const reached = new Set(split.places.map(({ row }) => row))
  const queue: Installation[] = []

  function startMachine(row: ImportRow, identity: Identity, children: Branch[], role: RowRole): void {
    const reading = items.read(row, 'machine', identity, role)
    if (!reading) return
    row.outcome = strongest(row.outcome, items.take(row, reading))
    const [place, siteId] = [
      { machineId: reading.item.id, parentLinkId: null },
      reading.item.get('siteId') ?? '',
    ]
    for (const branch of children) queue.push({ branch, place, siteId, parentKind: 'machine', depth: 1 })
  }

  function install({ branch, place, siteId, parentKind, depth }: Installation): void {
    const { row, identity, children, isImplied } = branch
    const kind = kinds.get(branch) ?? kindOf(branch)
    reached.add(row)
    if ((branch.kind === 'machine' && shape !== 'assets') || !canHold(parentKind, kind))
      row.fail('kind', 'cannotHold')
    if (depth > LIMITS.treeDepth) row.fail(null, 'treeTooDeep', { limit: LIMITS.treeDepth })

    const label = (!isImplied && row.text('place')) || undefined
    const isEmptyPlace = label !== undefined && !identity.name && !identity.reference
    const reading = isEmptyPlace
      ? undefined
      : items.read(row, kind, identity, isImplied ? 'onlyIdentity' : 'installed')
    const categoryId = (isEmptyPlace ? items.categoryOf(row, kind) : reading?.categoryId) ?? null
    const statements = links.read(branch, place, reading?.item.id)
    const takeStock = reading && !isImplied ? stock.read(row, reading.item.id, items, siteId) : undefined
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
    takeStock?.()
    const inside = { place: { ...place, parentLinkId: link.id }, siteId, parentKind: kind, depth: depth + 1 }
    for (const child of children) queue.push({ ...inside, branch: child })
  }

  await forEachInSlices(machines, ({ row, identity, children, isImplied }) => {
    reached.add(row)
    startMachine(row, identity, children, isImplied ? 'onlyIdentity' : 'item')
    if (isImplied) passProblemsDown(row, children)
  })
  await forEachInSlices(implied, (machine) => {
    const first = machine.children.find((child) => !child.row.failed)?.row
    const row = first && (naming.get(first.number) ?? first).copy()
    if (!row) return
    startMachine(row, identityOfMachine(machine), machine.children, 'onlyIdentity')
    passProblemsDown(row, machine.children)
    first.outcome = strongest(first.outcome, row.outcome)
  })
  // Level by level. The queue grows as it is read, within the limit on the size of a machine.
  await forEachInSlices(queue, install)
  await forEachInSlices(loose, (branch) => {
    reached.add(branch.row)
    if (!branch.isImplied) planListRow(plans, branch.row, kindOf(branch), branch.identity)
    loose.push(...branch.children.filter(({ row }) => !reached.has(row)))
  })
  for (const row of rows) if (!reached.has(row) && !row.failed) row.fail('parent', 'parentFailed')
  return { isAmbiguous, levels: chosenLevel < 0 ? levels : undefined }
}

/** A machine with no row of its own cannot show its problems, so they are copied to the rows under it. */
function passProblemsDown({ problems }: ImportRow, children: Branch[]): void {
  for (const child of problems.length > 0 ? children : []) {
    if (!child.row.failed) child.row.problems.push(...problems)
    if (child.isImplied) passProblemsDown(child.row, child.children)
  }
}
