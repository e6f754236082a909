import { and, inArray, isNull } from 'drizzle-orm'
import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { describeProblem, wording, type Language } from '#shared/messages/problem'
import { ENCODINGS } from '#shared/choices'
import type { ImportOptions, Question } from '#shared/schemas/imports'
import type { Actor } from '#server/features/access/actor'
import { assertCategories, assertSites } from '#server/features/access/find-records'
import { loadFields, visibleFields } from '#server/features/fields/read-fields'
import { loadSheet, type Sheet } from '#server/features/spreadsheets/sheet'
import { fields } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { forEachPaced } from '#server/platform/pace'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { ColumnFormats } from './column-formats'
import { findTable, type Table } from './find-table'
import { ImportRow } from './import-row'
import { ItemIndex, type Identity } from './item-index'
import { identityOf, ItemPlan, loadNamedRecords } from './item-plan'
import { recogniseExport } from './known-exports'
import { LinkPlan } from './link-plan'
import { mapColumns, type Column } from './map-columns'
import { planStructure, TOP_ROWS } from './plan-structure'
import { strongest } from './staged'
import { StockPlan } from './stock-plan'

/** All that an import would do, worked out without writing. The dry run reports it; the commit writes it. */
export interface ImportPlan {
  sheet: Sheet
  table: Table
  columns: Column[]
  formats: ColumnFormats
  questions: Question[]
  rows: ImportRow[]
  items: ItemPlan
  links: LinkPlan
  stock: StockPlan
  isStructure: boolean
}

export function openSheet(
  file: ChunkedFile,
  { sheet, encoding, separator, answers }: ImportOptions,
): Promise<Sheet> {
  return loadSheet(file, {
    sheet,
    separator,
    encoding: encoding ?? ENCODINGS.find((known) => known === answers?.encoding),
  })
}

export async function planImport(
  actor: Actor,
  sheet: Sheet,
  filename: string,
  given: ImportOptions,
): Promise<ImportPlan> {
  const table = findTable(sheet, given)
  const named = await loadNamedRecords(actor)
  const source = recogniseExport(table.headers)
  const kindsOf = ({ kind }: ImportOptions): ItemKind[] => (kind === 'structure' ? [...ITEM_KINDS] : [kind])
  if (given.siteId) await assertSites(actor, 'siteId', [given.siteId])
  if (given.categoryId)
    await assertCategories(
      'categoryId',
      given.kind === 'structure' ? (named.kindOfCategory.get(given.categoryId) ?? 'machine') : given.kind,
      [given.categoryId],
    )

  async function map(options: ImportOptions): Promise<Column[]> {
    const definitions = await loadFields(
      and(inArray(fields.kind, kindsOf(options)), isNull(fields.archivedAt), visibleFields(actor)),
    )
    return mapColumns(table, {
      options,
      fields: definitions,
      source,
      knowsSite: Boolean(options.siteId) || named.siteIds.length === 1,
      language: actor.language,
    })
  }
  let options = given
  let columns = await map(options)
  // A list of machines in which some have a parent is a structure.
  if (
    options.kind === 'machine' &&
    columns.some(({ target, filled }) => target === 'parent' && filled.length > 0)
  ) {
    columns = await map((options = { ...given, kind: 'structure' }))
  }

  const formats = await ColumnFormats.decide(columns, options.answers ?? {}, actor.language)
  const layout = {
    byTarget: Map.groupBy(columns, ({ target }) => target),
    formats,
    eraseEmpty: options.eraseEmpty ?? false,
  }
  const rows = table.rows.map((row) => new ImportRow(row, layout))
  const identities: Identity[] = []
  await forEachPaced(rows, (row) => {
    if (row.cells.length > table.width) row.fail(columns.at(-1) ?? null, 'rowTooWide')
    identities.push(identityOf(row))
  })

  const { kind } = options
  const fallbackName = filename.replace(/\.\w+$/, '').slice(0, LIMITS.nameLength) || filename
  const hosts =
    kind === 'structure'
      ? new Set([
          fallbackName,
          ...rows.flatMap((row) => [row.text('machine') ?? [], row.text('parent') ?? []].flat()),
        ])
      : []
  const index = await ItemIndex.load(actor, kindsOf(options), [
    ...identities,
    ...[...hosts].map((text) => ({ id: undefined, name: text, reference: text })),
  ])
  const items = new ItemPlan({ actor, options, source, named, index })
  const plan = {
    sheet,
    table,
    columns,
    formats,
    rows,
    items,
    questions: [...encodingQuestion(sheet, actor.language), ...formats.questions],
    links: new LinkPlan(),
    stock: new StockPlan(),
    isStructure: kind === 'structure',
  }

  if (kind === 'structure') {
    const { links, isAmbiguous } = await planStructure(rows, items, {
      fallbackName,
      topRows: TOP_ROWS.find((choice) => choice === options.answers?.topRows),
    })
    return {
      ...plan,
      links,
      questions: [...plan.questions, ...(isAmbiguous ? [topRowsQuestion(actor.language)] : [])],
    }
  }
  await plan.stock.load(index.all)
  await forEachPaced(rows, (row, position) =>
    planListRow(plan, row, kind, identities[position] ?? identityOf(row)),
  )
  return plan
}

function planListRow({ items, stock }: ImportPlan, row: ImportRow, kind: ItemKind, identity: Identity): void {
  const reading = items.read(row, kind, identity, 'item')
  const takeStock = reading && stock.read(row, reading.item.id, items)
  if (!takeStock || row.failed) return
  const isRepeat = reading.item.firstRow !== undefined
  row.outcome = strongest(items.take(row, reading), takeStock())
  if (isRepeat && row.outcome === 'unchanged') row.outcome = 'skipped'
}

function encodingQuestion({ encodingDoubt }: Sheet, language: Language): Question[] {
  if (!encodingDoubt) return []
  const choices = encodingDoubt.map(({ encoding, example }) => ({
    value: encoding,
    label: `${example} (${encoding})`,
  }))
  return [
    { id: 'encoding', column: null, message: describeProblem({ key: 'askEncoding' }, language), choices },
  ]
}

function topRowsQuestion(language: Language): Question {
  const say = wording(language)
  return {
    id: 'topRows',
    column: null,
    message: say('askTopRows'),
    choices: [
      { value: 'machines', label: say('eachAMachine') },
      { value: 'parts', label: say('partsOfOne') },
    ],
  }
}

/** A commit needs every question answered, and either no problem or leave to skip those rows. */
export function assertCommittable({ questions, rows }: ImportPlan, skipProblems: boolean): void {
  const [question] = questions
  if (question) throw invalid(`answers.${question.id}`, 'answerFirst', { question: question.message })
  const count = rows.filter(({ failed }) => failed).length
  if (count > 0 && !skipProblems) throw invalid('skipProblems', 'rowsHaveProblems', { count })
}
