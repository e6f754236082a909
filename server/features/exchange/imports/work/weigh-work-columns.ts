import { targetsFor, type Target, type WorkKind } from '#shared/choices'
import { readWorkHeader, workRolesOf } from '#server/features/exchange/spreadsheets/headers/work-roles'
import type { Column } from '../understand/column'
import { DURATIONS, MOMENTS } from '../understand/column-formats'
import { hasRhythm, namesRhythm } from '#server/features/exchange/spreadsheets/rhythms'
import { isBareClock, spelledMinutes } from './read/work-cells'
import { priorityOfWord, standingOfWord, typeOfWord } from './read/work-words'

const SAMPLE = 300

export function shareOf({ profile }: Column, fits: (text: string) => unknown): number {
  const texts = profile.texts.slice(0, SAMPLE)
  return texts.filter(fits).length / (texts.length || 1)
}

export const holdsClocks = (column: Column): boolean => shareOf(column, isBareClock) > 0.7
const isMarked = (column: Column): boolean =>
  namesRhythm(column.title) && shareOf(column, (text) => text.length <= 3) > 0.9

/** Titles are words, on most rows, and not a handful that come back. */
function likenessToTitles({ profile: { texts, words, variety, fill, meanLength } }: Column): number {
  const distinct = Math.min(1, (variety * texts.length) / Math.min(40, texts.length / 2))
  return words < 0.4 ? 0 : 0.35 + 0.25 * fill + 0.3 * distinct + 0.1 * Math.min(1, meanLength / 20)
}

/** How well a column's cells suit a target, from 0 to a little over 1. */
function fitOf(target: Target, column: Column): number {
  const { texts, dates, numbers, words, codes, variety, fill, meanLength, isRunning } = column.profile
  const isDated = dates > 0.6
  if (MOMENTS.includes(target))
    return (
      (0.7 + 0.3 * fill) *
      Number(
        isDated ||
          holdsClocks(column) ||
          shareOf(column, (text) => /^([3-5]\d{4}([.,]\d+)?|20\d{6})$/.test(text)) > 0.8,
      )
    )
  const isFlag = texts.length > 5 && shareOf(column, (text) => /^(0|1|true|false)$/i.test(text)) === 1
  if (isDated || (isFlag && target.startsWith('machine'))) return 0
  if (DURATIONS.includes(target)) {
    // Most jobs are short, and most times of day are after five.
    const isTimeOfDay = holdsClocks(column) && shareOf(column, (text) => Number.parseInt(text) >= 5) > 0.5
    return Number(
      !isTimeOfDay && numbers + shareOf(column, (text) => spelledMinutes(text) !== undefined) > 0.6,
    )
  }
  switch (target) {
    case 'name':
      return likenessToTitles(column)
    case 'steps':
      return shareOf(column, (text) => text.includes('\n')) > 0.2 ? 1 : 0.4
    case 'description':
      return Number(words > 0.3)
    case 'reference':
      return Number(codes > 0.7 && variety > 0.2 && fill > 0.5) * (isRunning ? 0.9 : 1)
    case 'machine':
      return (0.4 + 0.6 * fill) * (numbers > 0.8 ? 0.28 : codes > 0.8 ? 0.65 : 1)
    case 'machineReference':
      return (0.4 + 0.6 * fill) * (codes > 0.8 ? 1 : 0.6)
    case 'status':
      return shareOf(column, standingOfWord) > 0.5 ? 1 : Number(numbers < 0.5 && meanLength < 25) * 0.45
    case 'taskType':
      return shareOf(column, typeOfWord) > 0.3
        ? Number(meanLength < 30)
        : Number(codes > 0.8 && numbers < 0.5 && variety * texts.length <= 20) * 0.8
    case 'priority':
      return Number(shareOf(column, priorityOfWord) > 0.5)
    case 'assignee':
    case 'reporter':
    case 'site':
      return (
        Number(numbers < 0.5 && meanLength < 60) *
        (0.8 + 0.2 * fill) *
        (target !== 'site' && codes > 0.8 ? 0.6 : 1)
      )
    case 'cost':
      return Number(numbers > 0.6 && shareOf(column, (text) => spelledMinutes(text) !== undefined) < 0.5)
    case 'recurrence':
      return Number(
        numbers > 0.5 ||
          shareOf(column, hasRhythm) > 0.3 ||
          shareOf(column, (text) => /^\d/.test(text)) > 0.6,
      )
    case 'recurrenceUnit':
      return 1.1 * Number(shareOf(column, (text) => !hasRhythm(`0 ${text}`) && hasRhythm(`2 ${text}`)) > 0.6)
    default:
      return Number(numbers < 0.5)
  }
}

/** What a column may be, and how surely, by its header and its cells. Some cells speak for themselves. */
export function weighWorkColumn(
  column: Column,
  kind: WorkKind,
  isMachine: (text: string) => boolean,
): Map<Target, number> {
  const header = readWorkHeader(column.title)
  const weights = new Map(
    [...workRolesOf(header, kind)].map(([target, weight]) => [target, weight * fitOf(target, column)]),
  )
  const { meanLength, variety, numbers, codes } = column.profile
  const isTerse = meanLength < 25 && variety < 0.5
  const byCells: [Target, boolean, number][] = [
    [codes > 0.8 ? 'machineReference' : 'machine', numbers < 0.5 && shareOf(column, isMachine) > 0.5, 0.95],
    ['taskType', isTerse && shareOf(column, typeOfWord) > 0.85, 0.6],
    ['status', isTerse && shareOf(column, (text) => text.length > 3 && standingOfWord(text)) > 0.85, 0.5],
    ['recurrence', meanLength < 30 && shareOf(column, hasRhythm) > 0.7, 0.5],
    [
      'recurrenceUnit',
      shareOf(
        column,
        (text) => /^\p{L}{1,10}$/u.test(text) && hasRhythm(`2 ${text}`) && !/ly$|al$/i.test(text),
      ) > 0.8,
      0.55,
    ],
    ['recurrence', isMarked(column), 0.9],
    // A header with words that are not understood may still head the titles.
    [
      'name',
      meanLength > 10 && variety > 0.1,
      (['job', 'problem', 'description'].some((one) => header.concepts.has(one)) ? 0.55 : 0.35) *
        likenessToTitles(column),
    ],
  ]
  for (const [target, holds, weight] of byCells)
    if (holds) weights.set(target, Math.max(weight, weights.get(target) ?? 0))
  return new Map([...weights].filter(([target]) => targetsFor(kind).includes(target)))
}
