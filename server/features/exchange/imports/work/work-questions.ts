import { TASK_TYPES, type TaskType, type WorkKind } from '#shared/choices'
import type { Language, MessageKey, Problem } from '#shared/messages/problem'
import type { ColumnChoice, Question } from '#shared/schemas/imports'
import { foldText } from '#shared/text/fold-text'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import { readWorkHeader } from '#server/features/exchange/spreadsheets/headers/work-roles'
import { isChosenBy } from '../understand/apply-choices'
import { columnFor, type Column } from '../understand/column'
import { DURATIONS } from '../understand/column-formats'
import { numberIn } from '../understand/profile-column'
import { questionOf } from '../understand/question-of'
import { durationUnitOf, spelledMinutes, type DurationUnit } from './read/work-cells'
import { typeOfWord } from './read/work-words'
import { TARGET_OF_HEADER, WORK_WORDS } from './work-headers'
import type { WorkMachines } from './work-machines'

const TYPES_ASKED = 3

/** Gives the answer to a question, or else asks it and gives the likeliest answer. */
export class Asker {
  readonly questions: Question[] = []
  private readonly answers: Record<string, string>
  private readonly language: Language

  constructor(answers: Record<string, string> = {}, language: Language) {
    this.answers = answers
    this.language = language
  }

  ask<Choice extends string>(
    id: string,
    message: Problem,
    choices: [Choice, MessageKey][],
    suggested: Choice,
    column?: Column,
  ): Choice {
    const [answer] = choices.find(([value]) => value === this.answers[id]) ?? []
    if (answer) return answer
    const labelled = choices.map(([value, key]) => [value, { key }] as const)
    this.questions.push(questionOf({ id, message, choices: labelled, suggested, column }, this.language))
    return suggested
  }
}

/** Under "Duration", a log of faults mostly gives how long the machine stood, and another how long people worked. */
export function settleBareDuration(columns: Column[], mapping: ColumnChoice[], asker: Asker): void {
  const column = columnFor(columns, 'timeSpent')
  const holds = ({ title }: Column, ...concepts: string[]): boolean =>
    concepts.some((one) => readWorkHeader(title).concepts.has(one))
  const isTold =
    !column ||
    holds(column, 'labour', 'job', 'maintenance', 'person', 'report', 'current') ||
    TARGET_OF_HEADER.has(column.key)
  if (isTold || columnFor(columns, 'downtime') || mapping.some((choice) => isChosenBy(choice, column))) return
  column.target = asker.ask(
    'duration',
    { key: 'askDuration' },
    [
      ['timeSpent', 'peopleWorked'],
      ['downtime', 'machineStood'],
      ['detail', 'neitherDuration'],
    ],
    holds(column, 'span')
      ? 'detail'
      : columns.some((other) => holds(other, 'problem', 'cause', 'down'))
        ? 'downtime'
        : 'timeSpent',
    column,
  )
}

/** The unit of each column of durations. It is asked where neither the header nor the cells name one. */
export function settleDurationUnits(columns: Column[], asker: Asker): Map<Column, DurationUnit> {
  const unitOf = (column: Column): DurationUnit => {
    const words = foldText(column.title.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).match(/[a-z]+/g) ?? []
    const named = words
      .filter((word) => word !== 'd')
      .map((word) => durationUnitOf(word) ?? (/(hrs|hours)$/.test(word) ? 'hours' : undefined))
      .findLast(Boolean)
    const bare = column.filled
      .slice(0, 1000)
      .flatMap((cell) => (spelledMinutes(cell) === undefined && numberIn(cell)) || [])
      .sort((a, b) => a - b)
    const middle = bare[Math.floor(bare.length / 2)]
    if (named || middle === undefined) return named ?? 'hours'
    return asker.ask<DurationUnit>(
      `durationUnit.${column.index}`,
      { key: 'askDurationUnit', params: { text: middle } },
      [
        ['minutes', 'inMinutes'],
        ['hours', 'inHours'],
        ['days', 'inDays'],
      ],
      middle >= 15 && bare.every(Number.isInteger) ? 'minutes' : 'hours',
      column,
    )
  }
  return new Map(
    columns.filter(({ target }) => DURATIONS.includes(target)).map((column) => [column, unitOf(column)]),
  )
}

/** What codes such as PM01 stand for differs between plants, so the commonest are asked. */
export function settleTypeCodes(columns: Column[], asker: Asker): Map<string, TaskType> {
  const column = columnFor(columns, 'taskType')
  const unknown = column?.filled.filter((cell) => !isPlaceholder(cell)).map(textOf) ?? []
  const common = [...Map.groupBy(unknown, (text) => text)]
    .filter(
      ([text, { length }]) =>
        length >= 0.1 * unknown.length && text.length <= 8 && /\d|^\p{Lu}+$/u.test(text) && !typeOfWord(text),
    )
    .sort((a, b) => b[1].length - a[1].length)
  return new Map(
    common.slice(0, TYPES_ASKED).map(([text]) => [
      text,
      asker.ask(
        `taskType.${text}`,
        { key: 'askTaskType', params: { text } },
        TASK_TYPES.map((type) => [type, WORK_WORDS[type]]),
        text === 'PM01' ? 'fault' : text === 'PM02' ? 'planned' : 'other',
        column,
      ),
    ]),
  )
}

/** A plant with no machine yet gets those of the file. In another, an unknown name may be a slip, or another numbering. */
export function askUnknownMachines({ unknown, stored }: WorkMachines, kind: WorkKind, asker: Asker): void {
  if (unknown.size === 0 || stored.length === 0) return
  const choices: [string, MessageKey][] = [
    ['create', 'createMachines'],
    ['none', 'withNoMachine'],
    ['skip', 'leaveRowsOut'],
  ]
  asker.ask(
    'unknownMachines',
    {
      key: 'askUnknownMachines',
      params: { count: unknown.size, examples: [...unknown].slice(0, 3).join(', ') },
    },
    choices.filter(([value]) => kind === 'task' || value !== 'none'),
    'create',
  )
}
