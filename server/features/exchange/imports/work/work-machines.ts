import { randomUUIDv7 } from 'node:crypto'
import { and, eq, sql } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleLinks } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { items, links } from '#server/platform/database/tables'
import type { ImportRow } from '../plan/import-row'
import type { SitePlan } from '../plan/site-plan'
import { nameKey } from '../table/name-key'

export interface WorkMachine {
  id: string
  name: string
  reference: string | null
  siteId: string | null
  isNew?: boolean
  /** Where the row names a component that is installed in the machine. */
  link?: { id: string; itemId: string | null }
}

export interface MachineNaming {
  name: string | undefined
  reference: string | undefined
}

/** The machines that the rows of a list of jobs name: those of the plant, and those that the import would create. */
export class WorkMachines {
  /** The names that match no machine of the plant. */
  readonly unknown = new Set<string>()
  readonly used = new Set<WorkMachine>()
  readonly stored: WorkMachine[]
  private readonly byReference = new Map<string, WorkMachine[]>()
  private readonly byName = new Map<string, WorkMachine[]>()
  private readonly components = new Map<string, WorkMachine[]>()

  private constructor(stored: WorkMachine[]) {
    this.stored = stored
    for (const machine of stored) this.add(machine)
  }

  static async load(actor: Actor): Promise<WorkMachines> {
    const { id, name, reference, siteId } = items
    return new WorkMachines(
      await db()
        .select({ id, name, reference, siteId })
        .from(items)
        .where(and(eq(items.kind, 'machine'), visibleItems(actor))),
    )
  }

  /** A register often holds sub-assets as components, and its work orders name them by their own reference. */
  async loadComponents(actor: Actor, references: string[]): Promise<void> {
    const wanted = references.filter(
      (text) => !this.isKnown(text) && !text.includes('\0') && text.isWellFormed(),
    )
    if (wanted.length === 0) return
    const reference = sql<string>`coalesce(${links.referenceOverride}, ${items.reference})`
    const installed = await db()
      .select({ reference, machineId: links.machineId, link: { id: links.id, itemId: links.itemId } })
      .from(links)
      .innerJoin(items, eq(items.id, links.itemId))
      .where(
        and(
          visibleLinks(actor),
          eq(items.kind, 'composant'),
          sql`${reference} collate "default" in (select json_array_elements_text(${JSON.stringify(wanted)}::json))`,
        ),
      )
    const byId = new Map(this.stored.map((machine) => [machine.id, machine]))
    for (const [key, [only, another]] of Map.groupBy(installed, (one) => nameKey(one.reference))) {
      const machine = byId.get(only?.machineId ?? '')
      if (machine && !another) this.components.set(key, [{ ...machine, link: only?.link }])
    }
  }

  isKnown(text: string): boolean {
    return this.byReference.has(nameKey(text)) || this.byName.has(nameKey(text))
  }

  /** The machine that a row means. If the plant has none such, it is made up where `creates` says so. */
  find(row: ImportRow, naming: MachineNaming, sites: SitePlan, creates: boolean): WorkMachine | undefined {
    const text = naming.reference ?? naming.name ?? ''
    const siteId = sites.of(row)
    const all = this.candidates(naming)
    const onSite = all.filter((machine) => machine.siteId === siteId)
    // Two sites may each have a "Compressor 1". Where the row's site has none, it means another only if the file does not say.
    const isElsewhere =
      onSite.length === 0 &&
      row.label('site') &&
      siteId &&
      (!sites.isMissing(siteId) || all.every(({ isNew }) => isNew))
    const [machine, another] = onSite.length > 0 || isElsewhere ? onSite : all
    if (another) row.fail(naming.reference ? 'machineReference' : 'machine', 'matchesSeveral', { text })
    if (machine) return machine

    this.unknown.add(text)
    const itsSiteId = creates ? (siteId ?? sites.byDefault(row)) : undefined
    if (!itsSiteId) return undefined
    const created = {
      id: randomUUIDv7(),
      name: naming.name ?? text,
      reference: naming.reference ?? null,
      siteId: itsSiteId,
      isNew: true,
    }
    this.add(created)
    return created
  }

  private candidates({ name, reference }: MachineNaming): WorkMachine[] {
    const [byName, byReference] = [nameKey(name ?? ''), nameKey(reference ?? name ?? '')]
    const referenced = this.byReference.get(byReference) ?? this.components.get(byReference)
    const namesakes = referenced?.filter((machine) => nameKey(machine.name) === byName)
    if (referenced) return namesakes?.length ? namesakes : referenced
    const named = this.byName.get(byName || byReference) ?? []
    const unreferenced = named.filter((machine) => !machine.reference)
    return (name && reference) || unreferenced.length > 0 ? unreferenced : named
  }

  private add(machine: WorkMachine): void {
    for (const [index, text] of [
      [this.byName, machine.name],
      [this.byReference, machine.reference],
    ] as const)
      if (text) index.set(nameKey(text), [...(index.get(nameKey(text)) ?? []), machine])
  }
}
