import { RECURRENCE_UNITS, WEEKS_OF_MONTH } from '#shared/choices'
import type { Schedule } from '#shared/schemas/plans'
import { foldText } from '#shared/text/fold-text'

type Interval = Pick<Schedule, 'every' | 'unit'>

/** How often a job comes back, by time, by use, or both. */
export interface Rhythm {
  time?: Omit<Schedule, 'from'>
  use?: { every: string; unit: string }
}

const LANGUAGES = ['en', 'fr', 'de', 'es', 'pt', 'it', 'nl', 'pl', 'id']

const TIME_UNITS = new Map<string, Interval['unit']>([
  ...LANGUAGES.flatMap((language) =>
    RECURRENCE_UNITS.flatMap((unit) => {
      const format = new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay: 'long' })
      return [1, 2, 5].map((count) => [foldText(format.format(count)).replace(/[^a-z]/g, ''), unit] as const)
    }),
  ),
  ...(
    [
      ['day', 'd dy j shift turno poste'],
      ['week', 'w wk wks sem'],
      ['month', 'm mo mos mon mth mths'],
      ['year', 'y yr yrs ye a annee annees'],
    ] as const
  ).flatMap(([unit, words]) => words.split(' ').map((word) => [word, unit] as const)),
])

const USE_UNITS: [string, RegExp][] = [
  ['h', /^(h|hrs?|hs|fh|bh|hours?|heures?|horas?|ore|std|(betriebs)?stunden?|uur|uren|jam)$/],
  ['km', /^(kms?|kilomet.*)$/],
  ['mi', /^(mi|miles?|mileage|millas)$/],
  ['cycles', /^(fc|cy|cyc|cycles?|ciclos|zyklen|strokes|shots)$/],
]

/** The longer words stand first, since "semi-annual" holds "annual". */
const NAMED: [RegExp, number, Interval['unit']][] = [
  [/(semi|bi|half) ?(annual|year)|semestr|halbjahr|halfjaar|six ?monthly/, 6, 'month'],
  [/cuatrimestr|quadrimestr/, 4, 'month'],
  [/quarter|trimestr|vierteljahr|quartal|kwartaal/, 3, 'month'],
  [/bi ?monthly|bimestr/, 2, 'month'],
  [/bi ?weekly|fortnight|quinzen|quincen|quinzaine|bimensuel|semi ?monthly/, 2, 'week'],
  [/biennial|bienal|bisannuel/, 2, 'year'],
  [/\b(daily|quotidien|journalier|taglich|diari|giornalier|dagelijks|harian)/, 1, 'day'],
  [/\b(weekly|hebdo|wochentlich|semanal|settimanal|wekelijks|mingguan)/, 1, 'week'],
  [/\b(monthly|mensuel|monatlich|mensual|mensal|mensil|maandelijks|bulanan)/, 1, 'month'],
  [/\b(yearly|annual|annuel|jahrlich|anual|jaarlijks|tahunan)/, 1, 'year'],
]
const LETTERS: Record<string, string> = {
  d: '1 d',
  w: '1 w',
  m: '1 m',
  q: '3 m',
  sa: '6 m',
  a: '1 y',
  y: '1 y',
}
const COUNTS = [
  'one|un|une',
  'two|other|deux|zwei|dos',
  'three|trois|drei|tres',
  'four|quatre|vier|cuatro',
  'five|cinq|cinco',
  'six|sechs|seis',
]
const ORDINALS = [
  /first|1st|premier|erste|primer/,
  /second|2nd|deuxieme|zweite|segundo/,
  /third|3rd|troisieme|dritte|tercer/,
  /fourth|4th|quatrieme|vierte|cuarto/,
  /last|dernier|letzte|ultimo/,
]
const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7].map((day) => {
  const monday = Date.UTC(2024, 0, day)
  const names = LANGUAGES.map((language) =>
    foldText(new Date(monday).toLocaleDateString(language, { weekday: 'long', timeZone: 'UTC' })),
  )
  return new RegExp(`\\b(${names.join('|')})s?\\b`)
})
const DAYS_IN = { day: 1, week: 7, month: 30, year: 365 }

/** A whole number of the unit, or of a smaller one: 1.5 years are 18 months. */
function intervalOf(count: number, unit: Interval['unit']): Interval | undefined {
  const [every, smaller] = Number.isInteger(count)
    ? [count, unit]
    : unit === 'year'
      ? [Math.round(count * 12), 'month' as const]
      : [Math.round(count * DAYS_IN[unit]), 'day' as const]
  if (every > 1000 && smaller === 'day') return intervalOf(Math.round(every / DAYS_IN.year), 'year')
  return every >= 1 && every <= 1000 ? { every, unit: smaller } : undefined
}

function inFigures(typed: string): string {
  const text = foldText(typed.slice(0, 200))
    .replace(/(?<=\d)[,.\s](?=\d{3}\b)/g, '')
    .replace(/(?<=\d),(?=\d)/g, '.')
    .replace(/\b(\d+)k\b/g, '$1000')
    .replace(/[^a-z\d.]+|\.(?!\d)/g, ' ')
    .replace(/\btwice\b/, '2 times')
    .replace(/\b(operating|running|engine|flight|calendar|de marche|de operacion|de uso)\b ?/g, '')
    .trim()
  const lettered = Object.hasOwn(LETTERS, text) ? LETTERS[text] : undefined
  return (
    lettered ??
    COUNTS.reduce(
      (result, words, index) => result.replace(new RegExp(`\\b(${words})\\b`), String(index + 1)),
      text,
    )
  )
}

function timeIn(text: string): Interval | undefined {
  const [, times, per = ''] =
    /(\d+) ?(?:times|x|fois|veces|vezes|mal) (?:(?:a|per|par|pro|im|al|por|ao) )?([a-z]+)/.exec(text) ?? []
  const period = TIME_UNITS.get(per)
  if (period) return intervalOf(Math.max(1 / Number(times), period === 'day' ? 1 : 0), period)

  for (const [, count, word = ''] of text.matchAll(/(\d+(?:\.\d+)?) ?([a-z]+)/g)) {
    const unit = TIME_UNITS.get(word) ?? TIME_UNITS.get(word.replace(/ly$/, ''))
    if (unit) return intervalOf(Number(count), unit)
  }
  const [, every, unit] = NAMED.find(([pattern]) => pattern.test(text)) ?? []
  if (every && unit) return { every, unit }
  const bare = /\d(?!\d*(st|nd|rd|th))/.test(text)
    ? undefined
    : text.split(' ').flatMap((word) => (word.length > 2 && TIME_UNITS.get(word)) || [])[0]
  return bare && { every: 1, unit: bare }
}

function withWeekdays(text: string, interval: Interval | undefined): Rhythm['time'] {
  const weekdays = WEEKDAYS.flatMap((pattern, index) => (pattern.test(text) ? index + 1 : []))
  if (weekdays.length === 0) return interval
  const weekOfMonth = WEEKS_OF_MONTH[ORDINALS.findIndex((pattern) => pattern.test(text))]
  const { every, unit } = interval ?? { every: 1, unit: weekOfMonth ? 'month' : 'week' }
  if (unit === 'week') return { every, unit, weekdays }
  return weekOfMonth && weekdays.length === 1 && unit !== 'day'
    ? { every, unit, weekdays, weekOfMonth }
    : interval
}

function useIn(text: string): Rhythm['use'] {
  for (const [, every = '', word = ''] of text.matchAll(/(\d{1,12}(?:\.\d{1,6})?) ?([a-z]+)/g)) {
    const [unit] = USE_UNITS.find(([, pattern]) => pattern.test(word)) ?? []
    if (unit && Number(every) > 0) return { every: String(Number(every)), unit }
  }
  return undefined
}

/** Reads "quarterly", "every 2 weeks on Monday", "the second Tuesday" or "500 h or 6 months". Other text gives nothing. */
export function readRhythm(typed: string): Rhythm {
  const text = inFigures(typed)
  const [time, use] = [withWeekdays(text, timeIn(text)), useIn(text)]
  return { ...(time && { time }), ...(use && { use }) }
}

/** The word of a header, such as "Interval (months)", that gives its bare numbers a unit. */
export function unitOfRhythmIn(header: string): string | undefined {
  return foldText(header.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '))
    .match(/[a-z]+/g)
    ?.findLast((word) => (word.length > 1 || word === 'h') && hasRhythm(`1 ${word}`))
}

export const hasRhythm = (text: string): boolean => Object.keys(readRhythm(text)).length > 0

/** Whether a header is itself an interval, such as "Weekly" or "500 h", over a column of crosses. */
export function namesRhythm(header: string): boolean {
  const text = inFigures(header)
  if (/\d/.test(text)) return /^(\D+ )?\d+ ?(?!d$)[a-z]+$/.test(text) && hasRhythm(header)
  return text.split(' ').length <= 3 && NAMED.some(([pattern]) => pattern.test(text))
}
