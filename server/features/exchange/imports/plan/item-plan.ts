import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { ImportOptions } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import type { RecordFinder } from '#server/features/catalog/fields/linked-records'
import { looksMangled, textOf } from '#server/features/exchange/spreadsheets/cells'
import { wording } from '#server/platform/translate'
import { nameKey } from '../table/name-key'
import type { Understanding } from '../understand/understand-sheet'
import { FieldPlan, type RowValues } from './field-plan'
import type { Identity } from './identity'
import type { Given, ImportRow } from './import-row'
import { SUPPLIED, SUPPLIER_KEY, type ItemIndex, type StagedItem } from './item-index'
import { LocationPlan } from './location-plan'
import { machineStatements } from './machine-statements'
import { nameFromReference } from './nameless-rows'
import { NamedRecords, type KeyOf } from './named-records'
import type { Statement } from './staged'
import { SitePlan } from './site-plan'
import type { StoredRecords } from './stored-records'
import { supplierStatements, type SupplierReading } from './supplier-statements'
import { unitAndPriceStatements } from './unit-statements'

/** What a row says of its item, validated but not yet added to the plan. */
export interface ItemReading {
  item: StagedItem
  statements: Statement[]
  values: RowValues
  categoryId: string | null
}

/** With `onlyIdentity`, the row's other cells are about something else, such as a part of this machine. */
export type RowRole = 'item' | 'installed' | 'onlyIdentity'

interface Setting extends Pick<Understanding, 'columns' | 'source' | 'shape'> {
  actor: Actor
  options: ImportOptions
  stored: StoredRecords
  index: ItemIndex
  keyOf: KeyOf
  finder: RecordFinder
}

/** What an import does to items, and the categories, sites, locations, suppliers and fields that they need. */
export class ItemPlan {
  readonly fields: FieldPlan
  readonly index: ItemIndex
  readonly sites: SitePlan
  readonly locations: LocationPlan
  readonly suppliers: NamedRecords
  readonly categories: Map<ItemKind, NamedRecords>
  private readonly setting: Setting
  private readonly supplierReading: SupplierReading
  /**
   * Whether a new item with no name is named after its reference. In a file that only updates items, such a row is a
   * mistake.
   */
  private readonly mayBeNameless: boolean

  constructor(setting: Setting) {
    const { stored, keyOf, columns, source, index, shape, actor } = setting
    this.setting = setting
    this.index = index
    this.fields = new FieldPlan(columns, stored.allFields, keyOf, setting.finder)
    this.sites = new SitePlan(setting)
    this.locations = new LocationPlan(stored.locations, keyOf)
    this.suppliers = new NamedRecords(stored.suppliers, keyOf)
    this.categories = new Map(
      ITEM_KINDS.map((kind) => [
        kind,
        new NamedRecords(
          stored.categories.filter((row) => row.kind === kind),
          keyOf,
        ),
      ]),
    )
    const standIn = wording(actor.language)('unknownSupplier')
    this.supplierReading = { suppliers: this.suppliers, standIn, areListed: source?.listsSuppliers ?? false }

    const name = columns.find(({ target, filled }) => target === 'name' && filled.length > 0)
    const isUpdate = index.all.some((item) => !item.get('name')?.endsWith(item.get('reference') ?? ''))
    this.mayBeNameless =
      setting.options.answers?.namelessRows === 'name' ||
      source?.nameless === true ||
      shape !== 'list' ||
      (name ? !name.header.concepts.has('name') : !isUpdate)
  }

  categoryOf(row: ImportRow, kind: ItemKind): Given {
    const { options, source, stored } = this.setting
    const path = row.label('category', LIMITS.textValueLength)
    const name = source?.pathSeparator ? path?.split(source.pathSeparator).at(-1)?.trim() : path
    if (name) return this.categories.get(kind)?.idOf(name.slice(0, LIMITS.nameLength).toWellFormed())
    const isChosen =
      options.categoryId &&
      stored.categories.some((one) => one.id === options.categoryId && one.kind === kind)
    return isChosen ? options.categoryId : path === null ? null : undefined
  }

  read(row: ImportRow, kind: ItemKind, identity: Identity, role: RowRole): ItemReading | undefined {
    const namedSite = kind === 'machine' ? this.sites.of(row) : undefined
    const match = this.findMatch(row, kind, identity, namedSite)
    const item = match ?? this.index.create(kind, identity)
    const statements = this.identityStatements(row, kind, identity, match)
    if (kind === 'machine') {
      const siteId = namedSite ?? item.get('siteId') ?? this.sites.byDefault(row)
      statements.push(...machineStatements(row, item, siteId, this.locations))
    }

    const values: RowValues = { item: [], link: [] }
    let categoryId = item.get('categoryId')
    if (role !== 'onlyIdentity') {
      const given = this.checkedCategory(row, item)
      // An item has one category: the one that its first row gives.
      if (given !== undefined && !item.wasTold('categoryId')) categoryId = given
      Object.assign(values, this.fields.read(row, { id: item.id, kind, categoryId }, role === 'installed'))
      const wholeName = textOf(row.cells[row.columns('name')[0]?.index ?? -1])
      const description = row.text('description', LIMITS.longTextLength)
      statements.push(
        { key: 'categoryId', from: 'category', value: given },
        {
          key: 'description',
          from: 'description',
          value:
            description || (identity.name && wholeName.length > LIMITS.nameLength ? wholeName : description),
        },
        ...unitAndPriceStatements(row, item, this.setting.actor),
        ...supplierStatements(row, item, this.supplierReading),
        ...values.item,
      )
    }
    this.checkAgainstEarlierRows(row, item, statements, role)
    return row.failed ? undefined : { item, statements, values, categoryId }
  }

  take(row: ImportRow, { item, statements, values, categoryId }: ItemReading): ImportRow['outcome'] {
    const outcome = item.take(row, statements)
    if (outcome !== 'unchanged') this.index.add(item)
    this.fields.use(values, categoryId)
    this.categories.get(item.kind)?.use(categoryId)
    this.sites.use(item.get('siteId'))
    this.locations.use(item.get('locationId'))
    for (const { key } of statements)
      if (key.startsWith(SUPPLIER_KEY)) this.suppliers.use(key.slice(SUPPLIER_KEY.length))
    return outcome
  }

  /** What is stored of an item, in the words that a sheet would use. */
  storedTextsOf({ stored, kind }: StagedItem): string[] {
    return [...stored]
      .flatMap(([key, value]) => {
        if (key.startsWith(SUPPLIER_KEY))
          return [this.suppliers.nameOf(key.slice(SUPPLIER_KEY.length)), value?.slice(SUPPLIED.length)]
        if (key === 'locationId') return this.locations.pathOf(value)
        return key === 'siteId'
          ? this.sites.nameOf(value)
          : key === 'categoryId'
            ? this.categories.get(kind)?.nameOf(value)
            : value
      })
      .flatMap((text) => text || [])
  }

  private findMatch(
    row: ImportRow,
    kind: ItemKind,
    identity: Identity,
    siteId: string | undefined,
  ): StagedItem | undefined {
    const { id, reference = '', name = '', isTwin } = identity
    const [match, rival] = this.index.match(kind, identity, siteId)
    if (rival) row.fail(reference ? 'reference' : 'name', 'matchesSeveral', { text: reference || name })
    // A row of Millwright's own export has an id, so a reference that looks mangled may really be written that way.
    const isAsExported = id && !isTwin && (!match || match.get('reference') === reference)
    if (looksMangled(reference) && !isAsExported)
      row.fail('reference', 'mangledReference', { text: reference })
    return match
  }

  private identityStatements(
    row: ImportRow,
    kind: ItemKind,
    identity: Identity,
    match: StagedItem | undefined,
  ): Statement[] {
    const name =
      identity.name ?? (match || !this.mayBeNameless ? undefined : nameFromReference(row, kind, identity))
    if (!name && !match) row.fail(row.columns('name').length > 0 ? 'name' : 'reference', 'nameNeeded')
    // A record that was matched by another spelling of its name or reference keeps its stored spelling.
    const isMatchedBy = (key: 'name' | 'reference'): boolean =>
      Boolean(
        match &&
        (!identity.id || identity.isTwin) &&
        (key === 'name' ? !identity.reference : match.get('reference')),
      )
    return [
      { key: 'name', from: 'name', value: isMatchedBy('name') ? undefined : name },
      {
        key: 'reference',
        from: 'reference',
        value: isMatchedBy('reference') ? undefined : identity.reference,
      },
    ]
  }

  private checkedCategory(row: ImportRow, item: StagedItem): Given {
    const categoryId = this.categoryOf(row, item.kind)
    const moves =
      categoryId && item.kind === 'machine' && !item.isNew && categoryId !== item.get('categoryId')
    const name = moves && this.fields.clashWithCategory(item.id, categoryId)
    if (!name) return categoryId
    row.leaveOut('category', 'fieldNameClash', { name })
    return undefined
  }

  /**
   * Two rows that give one reference two names may be two items, and so may two rows of a machine register that
   * differ at all. That is a problem until the user answers. For any other difference, the later cell is left out
   * with a note.
   */
  private checkAgainstEarlierRows(
    row: ImportRow,
    item: StagedItem,
    statements: Statement[],
    role: RowRole,
  ): void {
    const isAnswered = this.setting.options.answers?.sharedReferences !== undefined
    const isInRegister = item.kind === 'machine' && role === 'item' && item.get('reference') !== null
    for (const { statement, earlier } of item.contradictedBy(statements)) {
      const { key, from, value } = statement
      const params = { row: String(earlier.row) }
      if (key === 'name' && nameKey(earlier.value) === nameKey(value ?? '')) continue
      const problem = key === 'name' ? 'sameReferenceOtherName' : 'contradictsRow'
      if ((key === 'name' || isInRegister) && !isAnswered) row.fail(from, problem, params)
      else row.leaveOut(from, problem, params)
      // A location belongs to its site, and the site of the earlier row stands.
      if (key === 'siteId')
        for (const other of statements) if (other.key === 'locationId') other.value = undefined
    }
  }
}
