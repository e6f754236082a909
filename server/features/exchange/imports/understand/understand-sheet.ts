import { REGISTER_KINDS, type RegisterKind } from '#shared/choices'
import type { Language, Problem } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import type { ColumnChoice, ImportOptions, Question } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import {
  weighContent,
  type ContentScores,
} from '#server/features/exchange/spreadsheets/headers/guess-content'
import { wording } from '#server/platform/translate'
import type { Table } from '../table/table'
import { applyChoices, isChosenBy } from './apply-choices'
import { assignColumns, type Assigning } from './assign-columns'
import { bestReading, type Settled } from './best-reading'
import { columnFor, ignore, type Column, type SheetColumn } from './column'
import { withField } from './propose-field'
import { proposeContextFields } from './context-fields'
import { askKind, findLikelierKind } from './doubt-kind'
import { findDoubts, noticesOnMissing, questionOn, settledBy, type Doubt } from './doubts'
import { guessKind } from './guess-kind'
import { recogniseExport, type KnownExport } from './known-exports'
import type { PlantNames } from './plant-names'
import { Relations } from './relations'
import { scoreColumns } from './score-columns'
import type { Scores } from './scores'
import { shapeOf, type Shape } from './shape'
import { isShownOnly } from './own-export'

/** Doubts that cannot store a wrong name, number or tree are asked only while there are fewer questions than this. */
const ENOUGH_QUESTIONS = 2

export interface Circumstances
  extends Pick<ImportOptions, 'kind' | 'mapping' | 'answers'>, Pick<Assigning, 'site'> {
  /** The names of the file and of the sheet. */
  titles: string[]
  fields: CustomField[]
  plant: PlantNames
  language: Language
}

export interface Understanding {
  kind: RegisterKind
  likelierKind: RegisterKind | null
  shape: Shape
  columns: Column[]
  source: KnownExport | undefined
  questions: Question[]
  notices: Problem[]
}

/** All that is known of a table before its kind is. */
interface Evidence extends Circumstances, Pick<Assigning, 'table' | 'relations' | 'source'> {
  sheetColumns: SheetColumn[]
  words: ContentScores
}

interface Reading {
  columns: Column[]
  scores: Scores
  settled: Settled
  doubts: Doubt[]
}

/** Decides what a table lists and what each column means, and says what is in doubt. It touches no database. */
export function understandSheet(
  table: Table,
  sheetColumns: SheetColumn[],
  given: Circumstances,
): Understanding {
  const { answers = {}, mapping = [], language } = given
  const evidence = gatherEvidence(table, sheetColumns, given)
  const asStructure = readAs('structure', evidence)
  const guess = guessKind(evidence.words, asStructure.scores)
  const chosenKind = REGISTER_KINDS.find((one) => one === (given.kind ?? answers.kind))
  const kind = chosenKind ?? guess.kind
  const readKind = kind === 'machine' && countsParts(asStructure, evidence) ? 'structure' : kind
  const { columns, scores, settled, doubts } = readBesideMapping(readKind, evidence)

  const grave = doubts.filter(({ isGrave }) => isGrave)
  const spent = grave.length + settled.size
  const isKindInDoubt = !chosenKind && guess.lead < 1
  const asksKind =
    (guess.jobs !== undefined && !answers.kind && mapping.length === 0) ||
    (isKindInDoubt && spent < ENOUGH_QUESTIONS)
  const hasRoom = mapping.length === 0 && spent + Number(asksKind || 'kind' in answers) < ENOUGH_QUESTIONS
  const asked = hasRoom ? doubts : grave
  const questions = [
    ...(asksKind ? [askKind(kind, guess, language)] : []),
    ...asked.map((doubt) => questionOn(doubt, scores, language)),
  ]

  const shape = settleColumns(columns, readKind, evidence)
  const likelierKind = chosenKind ? findLikelierKind(kind, shape, guess) : null
  const naming = (one: RegisterKind): { kind: string } => ({ kind: wording(language)(`${one}List`) })
  const notices: Problem[] = []
  if (likelierKind) notices.push({ key: 'looksLikeKind', params: naming(likelierKind) })
  if (isKindInDoubt && !asksKind) notices.push({ key: 'kindInDoubt', params: naming(kind) })
  if (mapping.length === 0 && settled.size === 0) notices.push(...noticesOnMissing(columns, kind))
  for (const { column } of doubts.filter((doubt) => !asked.includes(doubt)))
    notices.push({ key: 'referenceFromCells', params: { column: column.label } })
  return { kind, likelierKind, shape, columns, source: evidence.source, questions, notices }
}

function gatherEvidence(table: Table, sheetColumns: SheetColumn[], given: Circumstances): Evidence {
  const headers = sheetColumns
    .filter(
      ({ title, isAdded, profile }) =>
        !isAdded && !isShownOnly(title) && (profile.fill >= 0.25 || table.rows.length === 0),
    )
    .map(({ title }) => title)
  return {
    ...given,
    table,
    sheetColumns,
    source: recogniseExport(table.headers),
    relations: new Relations(table.rows),
    words: weighContent(headers, [...given.titles, ...table.titles]),
  }
}

function fieldsFor(kind: RegisterKind, { fields }: Evidence): CustomField[] {
  return fields.filter((field) => kind === 'structure' || field.kind === kind)
}

/** The roles of the `withdrawn` doubts go to no column. */
function readAs(kind: RegisterKind, evidence: Evidence, withdrawn: Doubt[] = []): Reading {
  const { words, relations, answers = {}, mapping = [] } = evidence
  const isOfMachines =
    kind === 'structure' ? words.machines > words.parts + 3 : kind === 'machine' || kind === 'location'
  const context: Assigning = { ...evidence, kind, subject: isOfMachines ? 'machines' : 'parts' }
  const columns = evidence.sheetColumns.map((column) => withField(column, fieldsFor(kind, evidence)))
  const scores = scoreColumns(
    columns.filter(({ title }) => !isShownOnly(title)),
    context,
  )
  for (const column of columns.filter(({ title }) => isShownOnly(title))) ignore(column, 'ignoredShownOnly')
  const settled = settledBy(answers, columns)
  for (const { role } of withdrawn) settled.set(role, null)
  assignColumns(bestReading(scores, settled, relations), scores, context)
  const doubts = findDoubts(scores, settled).filter((doubt) => !isOverridden(doubt, mapping))
  return { columns, scores, settled, doubts }
}

/**
 * When the user maps columns by hand, no more questions are asked about columns, and the doubtful roles are left
 * unassigned.
 */
function readBesideMapping(kind: RegisterKind, evidence: Evidence): Reading {
  const { mapping = [] } = evidence
  const reading = readAs(kind, evidence)
  if (mapping.length === 0) return reading
  const isNamed = mapping.some(({ target }) => target === 'name' || target === 'reference')
  const withdrawn = reading.doubts.filter(({ role, isGrave }) => isGrave && (role !== 'name' || isNamed))
  return withdrawn.length > 0 ? readAs(kind, evidence, withdrawn) : reading
}

function isOverridden({ role, column }: Doubt, mapping: ColumnChoice[]): boolean {
  return mapping.some((choice) => choice.target === role || isChosenBy(choice, column))
}

/** A list of machines that gives parents and quantities, and speaks no more of assets than of parts, is a bill of materials. */
function countsParts({ scores }: Reading, { words, mapping = [] }: Evidence): boolean {
  const has = (target: 'parent' | 'quantity'): boolean =>
    columnFor(scores.filledColumns, target) !== undefined || mapping.some((one) => one.target === target)
  return words.parts >= words.machines && has('parent') && has('quantity')
}

/** Applies the user's choices on top of the inferred reading, and finds the fields for the remaining columns. */
function settleColumns(columns: Column[], kind: RegisterKind, evidence: Evidence): Shape {
  const { mapping = [], fields, table } = evidence
  applyChoices(columns, mapping, kind, fieldsFor(kind, evidence))
  const shape = shapeOf(kind, columns)
  const ofSubAssets = shape === 'assets' ? fields.filter((field) => field.kind === 'composant') : []
  for (const column of columns.filter(({ pinned }) => !pinned))
    column.candidates.push(...ofSubAssets.filter(({ name }) => sameText(name, column.field.name)))
  if (shape !== 'list') proposeContextFields(columns, table.rows, mapping)
  return shape
}
