import { hasSetting } from '#shared/fields/field-types'
import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import type { Problem } from '#shared/messages/problem'
import type { ImportOptions } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { assertCategories, assertSites } from '#server/features/records/access/find-records'
import { loadRecordFinder } from '#server/features/catalog/fields/linked-records'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { forEachInSlices } from '#server/platform/batches'
import { columnFor } from '../understand/column'
import { understandSheet, type Understanding } from '../understand/understand-sheet'
import { BLANK_MACHINE, TOP_ROWS } from './find-machines'
import { identityOf, type Identity } from './identity'
import { ImportRow } from './import-row'
import { ItemIndex } from './item-index'
import { ItemPlan } from './item-plan'
import { followMerges, noteLikelyDuplicates } from './likely-duplicates'
import { LinkPlan } from './link-plan'
import { outermostFirst } from './location-plan'
import { isUnfilled, nameFromOtherCells, standInsForName, typeAsName } from './nameless-rows'
import { planList, type Plans } from './plan-list'
import { planLocations } from './plan-locations'
import { planStructure } from './plan-structure'
import {
  askBlankMachine,
  askEncoding,
  askMachineLevel,
  askRepeatedMachines,
  askSharedReferences,
  askTopRows,
  settleNamelessRows,
  settleRepeatedStock,
} from './row-questions'
import { layoutOf, noticesOnSheet, type OpenedSheet, type SheetPlan } from './sheet-plan'
import { REPEATED_STOCK, StockPlan } from './stock-plan'
import { loadKeyOf, loadStoredRecords, plantNamesFor, type StoredRecords } from './stored-records'

/** All that an import of items or locations would do. */
export interface RegisterPlan
  extends Understanding, Plans, Omit<SheetPlan, keyof Understanding | keyof Plans> {
  /** For a list of locations, that of each row. */
  locationIds?: Map<ImportRow, string>
}

export async function planRegister(actor: Actor, opened: OpenedSheet): Promise<RegisterPlan> {
  const { language } = actor
  const { sheet, table, sheetColumns, options, title } = opened
  const stored = await loadStoredRecords(actor)
  const understood = understandSheet(table, sheetColumns, {
    ...options,
    language,
    titles: [title, sheet.sheet ?? ''],
    fields: stored.fields,
    plant: await plantNamesFor(actor, stored, sheetColumns),
    site: options.siteId ? 'chosen' : stored.sites.length <= 1 ? 'one' : 'unknown',
  })
  await assertChoices(actor, options, understood, stored)

  const { columns } = understood
  const layout = await layoutOf(opened, columns, language)
  const { byTarget, formats } = layout
  byTarget.set('location', outermostFirst(byTarget.get('location') ?? []))
  const standIns =
    options.answers?.namelessRows === 'name' ? standInsForName(columns) : typeAsName(understood)
  const identities = new Map<ImportRow, Identity>()
  await forEachInSlices(table.rows, (tableRow) => {
    if (isUnfilled(tableRow, columns)) return void table.skipped.push({ ...tableRow, reason: 'unfilledRow' })
    const row = new ImportRow(tableRow, layout)
    if (table.tooWide.has(row.number))
      row.fail(columns.findLast(({ isAdded }) => !isAdded) ?? null, 'rowTooWide')
    const identity = identityOf(row)
    if (!identity.name && !identity.reference && !identity.id)
      identity.name = nameFromOtherCells(row, standIns)
    identities.set(row, identity)
  })

  const kinds = ITEM_KINDS.filter((one) => understood.shape !== 'list' || one === understood.kind)
  // In a register of machines, a row with the reference of a merged item may well be a machine.
  const index = await followMerges(understood.kind === 'machine' ? [] : kinds, identities, () =>
    loadIndex(actor, kinds, understood, identities, title),
  )
  const keyOf = await loadKeyOf(stored, namesIn(understood))
  const linking = columns.filter(({ field, candidates }) =>
    [field, ...candidates].some(({ type }) => type === 'record'),
  )
  const finder = await loadRecordFinder(linking.flatMap(({ filled }) => filled.map(textOf)))
  const plan: RegisterPlan = {
    ...understood,
    ...{ options, sheet, table, formats },
    answers: options.answers ?? {},
    rows: [...identities.keys()],
    items: new ItemPlan({ ...understood, actor, options, stored, index, keyOf, finder }),
    links: new LinkPlan(),
    stock: new StockPlan(columns),
    questions: [...askEncoding(sheet, language), ...understood.questions, ...formats.questions],
    notices: [...understood.notices, ...noticesOnSheet(opened), ...noticesOn(understood)],
  }
  await planRows(plan, identities, title, actor)
  await noteLikelyDuplicates(plan.rows, index)
  return plan
}

async function planRows(
  plan: RegisterPlan,
  identities: Map<ImportRow, Identity>,
  title: string,
  { language }: Actor,
): Promise<void> {
  const { kind, shape, items, stock, questions } = plan
  const answerAmong = <T>(choices: readonly T[], id: string): T | undefined =>
    choices.find((choice) => choice === plan.answers[id])
  await stock.load(items.index.all)

  if (kind === 'location') plan.locationIds = await planLocations(plan.rows, items)
  else if (kind !== 'structure' && shape === 'list') await planList(plan, identities, kind)
  else {
    const { isAmbiguous, levels } = await planStructure(plan, identities, {
      fallbackName: title,
      topRows: answerAmong(TOP_ROWS, 'topRows'),
      blankMachine: answerAmong(BLANK_MACHINE, 'blankMachine'),
    })
    if (levels) questions.push(askMachineLevel(levels, language))
    if (isAmbiguous) questions.push(askTopRows(plan, title, language))
  }

  const { repeated, questions: onStock } = settleRepeatedStock(
    plan,
    answerAmong(REPEATED_STOCK, 'repeatedStock'),
    language,
  )
  await stock.settle(repeated, items)
  questions.push(
    ...askSharedReferences(plan, language),
    ...askBlankMachine(plan, language),
    ...settleNamelessRows(plan, language),
    ...askRepeatedMachines(plan, language),
    ...onStock,
  )
}

async function assertChoices(
  actor: Actor,
  { siteId, categoryId }: ImportOptions,
  { kind }: Understanding,
  stored: StoredRecords,
): Promise<void> {
  if (siteId) await assertSites(actor, 'siteId', [siteId])
  const itsKind =
    ITEM_KINDS.find((one) => one === kind) ?? stored.categories.find(({ id }) => id === categoryId)?.kind
  if (categoryId) await assertCategories('categoryId', itsKind ?? 'machine', [categoryId])
}

function loadIndex(
  actor: Actor,
  kinds: ItemKind[],
  { shape, columns }: Understanding,
  identities: Map<ImportRow, Identity>,
  title: string,
): Promise<ItemIndex> {
  const naming = columns.filter(({ target }) =>
    ['machine', 'machineReference', 'parent', 'tier'].includes(target),
  )
  const hosts =
    shape === 'list' ? [] : [title, ...new Set(naming.flatMap(({ filled }) => filled.map(textOf)))]
  const storable = hosts.filter((text) => !text.includes('\0') && text.isWellFormed())
  return ItemIndex.load(actor, kinds, [
    ...identities.values(),
    ...storable.map((text) => ({ id: undefined, name: text, reference: text })),
  ])
}

/** The texts that may become the name of something that must be unique. */
function namesIn({ columns, kind }: Understanding): string[] {
  const naming = columns.filter(
    ({ target, field }) =>
      kind === 'location' ||
      ['site', 'location', 'supplier', 'manufacturer', 'category'].includes(target) ||
      hasSetting(field.type, 'options'),
  )
  return [
    ...columns.map(({ field }) => field.name),
    ...new Set(naming.flatMap(({ filled }) => filled.map(textOf))),
  ]
}

function noticesOn({ columns }: Understanding): Problem[] {
  const site = columnFor(columns, 'site')
  const notices: (Problem | false)[] = [
    site?.role === 'location' && { key: 'locationsAsSites', params: { column: site.label } },
    columns.some(({ reason }) => reason?.key === 'ignoredNoSite') && { key: 'stockNeedsSite' },
  ]
  return notices.filter((notice) => notice !== false)
}
