import { isNull } from 'drizzle-orm'
import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { describeProblem } from '#shared/messages/problem'
import { id as idSchema } from '#shared/schemas/common'
import type { ImportOptions } from '#shared/schemas/imports'
import type { Actor } from '#server/features/access/actor'
import { visibleSites } from '#server/features/access/find-records'
import { looksMangled } from '#server/features/spreadsheets/cells'
import { db } from '#server/platform/database/client'
import { categories, sites, suppliers } from '#server/platform/database/tables'
import { FieldPlan, type RowValues } from './field-plan'
import type { Given, ImportRow } from './import-row'
import { SUPPLIED, SUPPLIER_KEY, type Identity, type ItemIndex, type StagedItem } from './item-index'
import type { KnownExport } from './known-exports'
import type { Column } from './map-columns'
import { NamedRecords } from './named-records'
import type { Statement } from './staged'

/** What a row says of its item, checked but not yet taken in. */
export interface ItemReading {
  item: StagedItem
  statements: Statement[]
  values: RowValues
  categoryId: string | null
}

export function identityOf(row: ImportRow): Identity {
  const reference = row.text('reference') ?? undefined
  const id = row.text('id')
  return { name: row.text('name') ?? undefined, reference, id: id ? idSchema.safeParse(id).data : undefined }
}

export async function loadNamedRecords(actor: Actor): Promise<
  Pick<ItemPlan, 'sites' | 'suppliers' | 'categories'> & {
    siteIds: string[]
    kindOfCategory: Map<string, ItemKind>
  }
> {
  const siteRows = await db().select().from(sites).where(visibleSites(actor))
  const categoryRows = await db().select().from(categories).where(isNull(categories.trashId))
  return {
    siteIds: siteRows.map(({ id }) => id),
    kindOfCategory: new Map(categoryRows.map(({ id, kind }) => [id, kind])),
    sites: new NamedRecords(siteRows),
    suppliers: new NamedRecords(await db().select().from(suppliers).where(isNull(suppliers.trashId))),
    categories: new Map(
      ITEM_KINDS.map((kind) => [kind, new NamedRecords(categoryRows.filter((row) => row.kind === kind))]),
    ),
  }
}

interface Setting {
  actor: Actor
  options: ImportOptions
  source: KnownExport | undefined
  named: Awaited<ReturnType<typeof loadNamedRecords>>
  index: ItemIndex
}

/** What an import does to items, and the categories, sites, suppliers and fields that they need. */
export class ItemPlan {
  readonly fields = new FieldPlan()
  readonly index: ItemIndex
  readonly sites: NamedRecords
  readonly suppliers: NamedRecords
  readonly categories: Map<ItemKind, NamedRecords>
  private readonly setting: Setting

  constructor(setting: Setting) {
    this.setting = setting
    this.index = setting.index
    this.sites = setting.named.sites
    this.suppliers = setting.named.suppliers
    this.categories = setting.named.categories
  }

  /** The site that the row names, or else the one chosen for the import. */
  siteOf(row: ImportRow): string | undefined {
    const name = row.text('site')
    const id = name ? this.sites.idOf(name) : (this.setting.options.siteId ?? undefined)
    if (id && this.setting.actor.siteIds && this.sites.isMissing(id)) row.fail('site', 'allSitesNeeded')
    return id
  }

  /** With one site there is no doubt, and a plant with none gets its first. */
  defaultSite(row: ImportRow): string | undefined {
    const { named, actor } = this.setting
    if (named.siteIds.length === 1) return named.siteIds[0]
    const hasNone = named.siteIds.length === 0 && !row.columns('site')[0]?.filled.length
    if (hasNone) return this.sites.idOf(describeProblem({ key: 'firstSite' }, actor.language))
    row.fail('site', 'siteNeeded')
    return undefined
  }

  categoryOf(row: ImportRow, kind: ItemKind): string | null | undefined {
    const { options, source, named } = this.setting
    const path = row.text('category', LIMITS.textValueLength)
    const name = (source?.pathSeparator ? path?.split(source.pathSeparator).at(-1)?.trim() : path)?.slice(
      0,
      LIMITS.nameLength,
    )
    if (name) return this.categories.get(kind)?.idOf(name)
    return options.categoryId && named.kindOfCategory.get(options.categoryId) === kind
      ? options.categoryId
      : path === null
        ? null
        : undefined
  }

  /** With `onlyIdentity`, the row's other cells are about something else, such as a part of this machine. */
  read(
    row: ImportRow,
    kind: ItemKind,
    identity: Identity,
    role: 'item' | 'installed' | 'onlyIdentity',
  ): ItemReading | undefined {
    const namedSite = kind === 'machine' ? this.siteOf(row) : undefined
    const [match, rival] = this.index.match(kind, identity, namedSite)
    if (rival)
      row.fail(identity.reference ? 'reference' : 'name', 'matchesSeveral', {
        text: identity.reference ?? identity.name ?? '',
      })
    const { reference = '' } = identity
    // A row of an export carries its id, and may bring back a reference that really is written so.
    const isAsExported = identity.id && (!match || match.get('reference') === reference)
    if (looksMangled(reference) && !isAsExported)
      row.fail('reference', 'mangledReference', { text: reference })
    const item = match ?? this.index.create(kind, identity)

    const mayBeNameless = this.setting.source?.nameless || this.setting.options.kind === 'structure'
    const name = identity.name ?? (!match && mayBeNameless ? identity.reference : undefined)
    if (!name && !match) row.fail(row.columns('name').length > 0 ? 'name' : 'reference', 'nameNeeded')
    const siteId = kind === 'machine' ? (namedSite ?? item.get('siteId') ?? this.defaultSite(row)) : undefined
    // A record that was matched on a spelling of its name or reference keeps its own.
    const isMatchedBy = (key: 'name' | 'reference'): boolean =>
      Boolean(match && !identity.id && (key === 'name' ? !identity.reference : match.get('reference')))

    const statements: Statement[] = [
      { key: 'name', from: 'name', value: isMatchedBy('name') ? undefined : name },
      {
        key: 'reference',
        from: 'reference',
        value: isMatchedBy('reference') ? undefined : identity.reference,
      },
      { key: 'siteId', from: 'site', value: siteId },
    ]
    const values: RowValues = { item: [], link: [] }
    let categoryId = item.get('categoryId')
    if (role !== 'onlyIdentity') {
      const given = this.categoryOf(row, kind)
      categoryId = given === undefined ? categoryId : given
      Object.assign(values, this.fields.read(row, { id: item.id, kind, categoryId }, role === 'installed'))
      statements.push(
        { key: 'categoryId', from: 'category', value: given },
        { key: 'description', from: 'description', value: row.text('description', LIMITS.longTextLength) },
        { key: 'price', from: 'price', value: row.amount('price') },
        ...this.suppliersOf(row, item),
        ...values.item,
      )
    }
    item.check(row, statements)
    return row.failed ? undefined : { item, statements, values, categoryId }
  }

  take(row: ImportRow, { item, statements, values, categoryId }: ItemReading): ImportRow['outcome'] {
    const outcome = item.take(row, statements)
    if (outcome !== 'unchanged') this.index.add(item)
    this.fields.use(values, categoryId)
    this.categories.get(item.kind)?.use(categoryId)
    this.sites.use(item.get('siteId'))
    for (const { key } of statements)
      if (key.startsWith(SUPPLIER_KEY)) this.suppliers.use(key.slice(SUPPLIER_KEY.length))
    return outcome
  }

  /** An import adds suppliers and sets their references. It removes none. */
  private suppliersOf(row: ImportRow, item: StagedItem): Statement[] {
    const named = (['supplier', 'manufacturer'] as const).flatMap((target) => this.namedAs(row, target))
    // A maker that is also the supplier has both references.
    return [...Map.groupBy(named, ({ name }) => SUPPLIER_KEY + this.suppliers.idOf(name))].map(
      ([key, same]) => {
        const keepsStored = same.every(({ reference }) => reference === undefined) && item.get(key)
        const references = [...new Set(same.flatMap(({ reference }) => reference ?? []))]
        return {
          key,
          from: same[0]?.column ?? 'supplier',
          value: keepsStored ? undefined : SUPPLIED + references.join(' / '),
        }
      },
    )
  }

  /** A reference that comes with no name is kept under a supplier that stands in. */
  private namedAs(
    row: ImportRow,
    target: 'supplier' | 'manufacturer',
  ): { name: string; reference: Given; column: Column }[] {
    const { source, actor } = this.setting
    const [own, ofReferences] = [row.columns(target), row.columns(`${target}Reference`)]
    return [...own, ...ofReferences.slice(own.length)].flatMap((column, nth) => {
      const reference = row.text(`${target}Reference`, LIMITS.nameLength, nth)
      const cell =
        row.text(target, LIMITS.nameLength, nth) ??
        (reference && describeProblem({ key: 'unknownSupplier' }, actor.language))
      const names =
        (source?.listsSuppliers ? cell?.split(',') : [cell])?.flatMap((name) => name?.trim() || []) ?? []
      return names.map((name) => ({ name, reference, column }))
    })
  }
}
