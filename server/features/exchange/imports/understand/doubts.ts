import type { ImportKind } from '#shared/choices'
import { CATALOG_KINDS } from '#shared/kinds'
import type { Language, MessageKey, Problem } from '#shared/messages/problem'
import type { Question } from '#shared/schemas/imports'
import type { Role } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { hasAny, hasOnly } from '#server/features/exchange/spreadsheets/headers/read-header'
import { describeProblem } from '#server/platform/translate'
import type { Settled } from './best-reading'
import { columnFor, type Column } from './column'
import type { Scores } from './scores'
import { MAY_QUALIFY_A_KEY } from './weigh-unknown-headers'

const NONE = 'none'
const MOST_CHOICES = 8

/** The roles that are asked about rather than guessed, the most harmful mistake first. */
const ASKED = {
  name: { ask: 'askName', fits: ({ profile }) => profile.numbers < 0.9 && profile.dates < 0.5 },
  stock: { ask: 'askStock', fits: ({ profile }) => profile.numbers > 0.5 && !profile.isRunning },
  quantity: { ask: 'askQuantity', fits: ({ profile }) => profile.numbers > 0.5 && !profile.isRunning },
  machine: { ask: 'askMachine', fits: ({ profile }) => profile.numbers < 0.5 && profile.variety < 0.8 },
  parent: { ask: 'askParent' },
  level: { ask: 'askLevel' },
  outline: { ask: 'askOutline' },
  supplier: { ask: 'askSupplier' },
  reference: {
    ask: 'askReference',
    fits: ({ profile }) => profile.codes > 0.5 && profile.variety > 0.5 && !profile.isRunning,
  },
  price: { ask: 'askPrice', fits: ({ profile }) => profile.numbers > 0.5 && !profile.isRunning },
} satisfies Partial<Record<Role, { ask: MessageKey; fits?: (column: Column) => boolean }>>

type AskedRole = keyof typeof ASKED
// `Object.keys` forgets the keys, which are exactly those above.
const ASKED_ROLES = Object.keys(ASKED) as AskedRole[]

export interface Doubt {
  role: AskedRole
  column: Column
  /** Whether a wrong guess would store wrong names, numbers or trees. */
  isGrave: boolean
}

/** The roles that answers have settled. An answer is the index of a column, or `none`. */
export function settledBy(answers: Record<string, string>, columns: Column[]): Settled {
  const settled: Settled = new Map()
  for (const role of ASKED_ROLES) {
    const column = columns.find(({ index }) => String(index) === answers[role])
    if (answers[role] === NONE) settled.set(role, null)
    else if (column && ![...settled.values()].includes(column)) settled.set(role, column)
  }
  return settled
}

export function findDoubts(scores: Scores, settled: Settled): Doubt[] {
  return ASKED_ROLES.flatMap((role) => {
    const column = scores.filledColumns.find(({ target }) => target === role)
    if (!column || settled.has(role)) return []
    const rival = scores.candidatesFor(role).find((other) => other !== column && other.target === 'field')
    const margin = scores.of(column, role) - (rival ? scores.of(rival, role) : 0)
    // Two counts that are named alike, such as "Stock Lyon" and "Stock Paris".
    const isContested = role === 'stock' && rival !== undefined && margin < 0.03 && column.header.unknown > 0
    const mayBeTotal =
      role === 'price' &&
      !hasAny(column.header, 'price', 'unit', 'each', 'purchase') &&
      column.header.concepts.size > 0 &&
      scores.columns.some(({ target }) => target === 'stock' || target === 'quantity') &&
      scores.of(column, role) < 0.65
    // No question is needed if the header partly suggests the role, the cells fit it, and no other column comes
    // close.
    const isEvident =
      (role === 'name'
        ? column.profile.words > 0.7 && column.profile.variety > 0.5
        : role === 'reference' && column.profile.codes > 0.9) &&
      column.header.concepts.size > 0 &&
      scores.of(column, role) >= 0.25 &&
      margin > scores.of(column, role) / 2 &&
      (role !== 'name' || hasAny(column.header, 'name', 'description'))
    const isGuess = scores.rolesOf(column).get(role)?.isGuess === true && !isEvident
    return isGuess || isContested || mayBeTotal ? { role, column, isGrave: role !== 'reference' } : []
  })
}

export function questionOn({ role, column }: Doubt, scores: Scores, language: Language): Question {
  const asked: { ask: MessageKey; fits?: (column: Column) => boolean } = ASKED[role]
  const isOpen = (other: Column): boolean =>
    role === 'name' || other.target === 'field' || other.target === 'ignore'
  const others = scores.filledColumns.filter((other) => isOpen(other) && asked.fits?.(other))
  const choices = [...new Set([column, ...others.sort((a, b) => scores.of(b, role) - scores.of(a, role))])]
  const mayBeNone = role !== 'name' || scores.columns.some(({ target }) => target === 'reference')
  const none = describeProblem({ key: role === 'name' ? 'namedByReference' : 'noSuchColumn' }, language)
  return {
    id: role,
    column: column.label,
    message: describeProblem({ key: asked.ask }, language),
    choices: [
      ...choices
        .slice(0, MOST_CHOICES)
        .map((one) => ({ value: String(one.index), label: withExamples(one, language) })),
      ...(mayBeNone ? [{ value: NONE, label: none }] : []),
    ],
    suggested: String(column.index),
  }
}

function withExamples({ label, profile }: Column, language: Language): string {
  const examples = [...new Set(profile.texts)]
    .slice(0, 3)
    .map((text) => (text.length > 40 ? `${text.slice(0, 39)}…` : text))
  return describeProblem(
    { key: 'columnWithExamples', params: { column: label, examples: examples.join(' · ') } },
    language,
  )
}

/**
 * Gives a notice when no column was taken as the reference or the stock, although one that became a field looks like
 * it.
 */
export function noticesOnMissing(columns: Column[], kind: ImportKind): Problem[] {
  const fields = columns.filter(
    ({ target, candidates, profile }) =>
      target === 'field' && candidates.length === 0 && profile.texts.length > 2,
  )
  const code = fields.find(
    ({ header, profile }) =>
      hasOnly(header, ...MAY_QUALIFY_A_KEY, 'party', 'type') &&
      profile.variety > 0.8 &&
      profile.fill > 0.5 &&
      profile.counts + profile.dates + profile.fractions < 0.5 &&
      (profile.codes > 0.8 || hasAny(header, 'code', 'number', 'reference', 'id')),
  )
  const count = fields.find(
    ({ header, profile, unit }) =>
      !unit &&
      profile.counts > 0.9 &&
      (header.concepts.size === 0 || hasAny(header, 'quantity', 'stock', 'pieces')),
  )
  const isCatalog = CATALOG_KINDS.some((one) => one === kind)
  const notices: (Problem | undefined | false)[] = [
    !columnFor(columns, 'reference') && code && { key: 'noReferenceColumn', params: { column: code.label } },
    isCatalog &&
      !columnFor(columns, 'stock') &&
      count && { key: 'noStockColumn', params: { column: count.label } },
  ]
  return notices.filter((notice) => notice !== false && notice !== undefined)
}
