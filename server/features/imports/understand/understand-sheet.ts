import { IMPORT_KINDS, type ImportKind } from '#shared/choices'
import { describeProblem, wording, type Language, type Problem } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import type { ColumnChoice, ImportOptions, Question } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import { weighContent } from '#server/features/spreadsheets/headers/guess-content'
import type { Table } from '../table/find-table'
import { applyChoices, isChosenBy } from './apply-choices'
import { assignColumns, type Assigning } from './assign-columns'
import { bestReading, type Settled } from './best-reading'
import { columnFor, withField, type Column, type SheetColumn } from './column'
import { proposeContextFields } from './context-fields'
import { findDoubts, noticesOnMissing, questionOn, settledBy, type Doubt } from './doubts'
import { guessKind, type KindGuess } from './guess-kind'
import { recogniseExport, type KnownExport } from './known-exports'
import type { PlantNames } from './plant-names'
import { Relations } from './relations'
import { scoreColumns } from './score-columns'
import type { Scores } from './scores'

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
  kind: ImportKind
  /** What the sheet looks like, where that is clearly not the kind that was chosen. */
  likelierKind: ImportKind | null
  /** In a tree of `assets`, all that stands under a machine is a component. */
  shape: 'list' | 'parts' | 'assets'
  columns: Column[]
  source: KnownExport | undefined
  questions: Question[]
  notices: Problem[]
}

/** Decides what a table lists and what each column means, and says what is in doubt. It touches no database. */
export function understandSheet(
  table: Table,
  sheetColumns: SheetColumn[],
  given: Circumstances,
): Understanding {
  const { answers = {}, mapping = [], language } = given
  const source = recogniseExport(table.headers)
  const relations = new Relations(table.rows)
  const headers = sheetColumns.filter(({ isAdded }) => !isAdded).map(({ title }) => title)
  const words = weighContent(headers, [...given.titles, ...table.titles])

  const fieldsFor = (kind: ImportKind): CustomField[] =>
    given.fields.filter((field) => kind === 'structure' || field.kind === kind)

  function read(kind: ImportKind, withdrawn: Doubt[] = []): { scores: Scores; settled: Settled } {
    const isOfMachines =
      kind === 'structure' ? words.machines > words.parts + 3 : kind === 'machine' || kind === 'location'
    const context: Assigning = {
      ...given,
      kind,
      subject: isOfMachines ? 'machines' : 'parts',
      table,
      relations,
      source,
    }
    const columns = sheetColumns.map((column) => withField(column, fieldsFor(kind)))
    const scores = scoreColumns(columns, context)
    const settled = settledBy(answers, columns)
    for (const { role } of withdrawn) settled.set(role, null)
    assignColumns(bestReading(scores, settled, relations), scores, context)
    return { scores, settled }
  }

  const guess = guessKind(words, read('structure').scores)
  const chosenKind = given.kind ?? IMPORT_KINDS.find((one) => one === answers.kind)
  const kind = chosenKind ?? guess.kind
  let { scores, settled } = read(kind)
  let doubts = findDoubts(scores, settled).filter((doubt) => !isOverridden(doubt, mapping))

  // Whoever maps columns by hand is asked nothing more of them, and nothing that would have been asked is assumed.
  if (mapping.length > 0) {
    const isNamed = mapping.some(({ target }) => target === 'name' || target === 'reference')
    const withdrawn = doubts.filter(({ role, isGrave }) => isGrave && (role !== 'name' || isNamed))
    if (withdrawn.length > 0) ({ scores, settled } = read(kind, withdrawn))
    doubts = findDoubts(scores, settled).filter((doubt) => !isOverridden(doubt, mapping))
  }
  const grave = doubts.filter(({ isGrave }) => isGrave)
  const asksKind =
    (guess.listsJobs && !answers.kind && mapping.length === 0) ||
    (!chosenKind && guess.lead < 1 && grave.length + settled.size < ENOUGH_QUESTIONS)
  const hasRoom =
    mapping.length === 0 &&
    grave.length + settled.size + Number(asksKind || 'kind' in answers) < ENOUGH_QUESTIONS
  const asked = hasRoom ? doubts : grave
  const questions = [
    ...(asksKind ? [kindQuestion(kind, guess, language)] : []),
    ...asked.map((doubt) => questionOn(doubt, scores, language)),
  ]

  const { columns } = scores
  const ofComponents = kind === 'machine' ? given.fields.filter((field) => field.kind === 'composant') : []
  applyChoices(columns, mapping, kind, fieldsFor(kind))
  const shape = shapeOf(kind, columns)
  for (const column of shape === 'assets' ? columns : [])
    column.candidates.push(
      ...ofComponents.filter(({ name }) => !column.pinned && sameText(name, column.field.name)),
    )
  if (shape !== 'list') proposeContextFields(columns, table.rows, mapping)

  const looksOtherwise =
    chosenKind &&
    !guess.listsJobs &&
    guess.lead >= 2 &&
    familyOf(guess.kind) !== familyOf(kind) &&
    !(guess.kind === 'machine' && shape !== 'list')
  const say = wording(language)
  const notices: Problem[] = [
    ...(looksOtherwise
      ? [{ key: 'looksLikeKind', params: { kind: say(`${guess.kind}List`) } } as const]
      : []),
    ...(!chosenKind && !asksKind && guess.lead < 1
      ? [{ key: 'kindInDoubt', params: { kind: say(`${kind}List`) } } as const]
      : []),
    ...(mapping.length === 0 && settled.size === 0 ? noticesOnMissing(columns, kind) : []),
    ...doubts
      .filter((doubt) => !asked.includes(doubt))
      .map(({ column }) => ({ key: 'referenceFromCells', params: { column: column.label } }) as const),
  ]
  return {
    kind,
    likelierKind: looksOtherwise ? guess.kind : null,
    shape,
    columns,
    source,
    questions,
    notices,
  }
}

function familyOf(kind: ImportKind): ImportKind {
  return kind === 'composant' || kind === 'product' ? 'piece' : kind
}

function isOverridden({ role, column }: Doubt, mapping: ColumnChoice[]): boolean {
  return mapping.some((choice) => choice.target === role || isChosenBy(choice, column))
}

function shapeOf(kind: ImportKind, columns: Column[]): Understanding['shape'] {
  if (kind === 'structure') return 'parts'
  const hasTree = (['parent', 'level', 'outline', 'tier', 'machine'] as const).some(
    (target) => columnFor(columns, target)?.filled.length,
  )
  return kind === 'machine' && hasTree ? 'assets' : 'list'
}

function kindQuestion(kind: ImportKind, { listsJobs }: KindGuess, language: Language): Question {
  const say = wording(language)
  const offered: ImportKind[] = listsJobs ? [kind] : ['piece', 'machine', 'structure']
  return {
    id: 'kind',
    column: null,
    message: say(listsJobs ? 'askJobs' : 'askKind'),
    choices: offered.map((value) => ({
      value,
      label: describeProblem(
        { key: listsJobs ? 'importAnywayAs' : 'itIs', params: { kind: say(`${value}List`) } },
        language,
      ),
    })),
    suggested: listsJobs ? null : kind,
  }
}
