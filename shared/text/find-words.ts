import { escapeRegExp, maxBy } from 'es-toolkit'
import { searchForm, searchWords } from './search-words'

/** The part of a text from `start` to just before `end`. */
export interface Span {
  start: number
  end: number
}

const PUNCTUATION = /[\p{Pd}./⁄\u00ad]/u
/** It may stand between two characters of a word: the punctuation of a reference, or the break at a line's end. */
const GAP = String.raw`(?:[./]|[\p{Pd}/⁄\u00ad]\s*|(?<=\P{ASCII})\n)?`

function patternOf(spelling: string): string {
  const characters = [...searchForm(spelling)]
  return characters
    .map((character) => (PUNCTUATION.test(character) ? `${PUNCTUATION.source}\\s*` : escapeRegExp(character)))
    .join(GAP)
}

/** Folds a text, and tells where in it each unit of the result comes from. */
function foldWithOrigins(text: string): { folded: string; originOf: (index: number) => number } {
  let folded = ''
  const shifts: { from: number; by: number }[] = []
  let read = 0
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const form = /\s/.test(character) ? ' ' : searchForm(character)
    folded += text.slice(read, index).toLowerCase() + form
    read = index + character.length
    if (form.length !== character.length) shifts.push({ from: folded.length, by: read - folded.length })
  }
  return {
    folded: folded + text.slice(read).toLowerCase(),
    originOf: (index) => index + (shifts.findLast(({ from }) => from <= index)?.by ?? 0),
  }
}

/** Where a text holds the words of a search, in order. */
export function findWords(text: string, q: string): Span[] {
  const patterns = searchWords(q).flatMap(({ anywhere, endings }) => [
    ...anywhere.map(patternOf),
    ...endings.map((ending) => `${patternOf(ending)}(?![a-z])`),
  ])
  if (patterns.length === 0) return []
  const { folded, originOf } = foldWithOrigins(text)
  const longestFirst = patterns.toSorted((a, b) => b.length - a.length)
  return [...folded.matchAll(new RegExp(longestFirst.join('|'), 'gu'))]
    .map(({ 0: match, index }) => ({ start: originOf(index), end: originOf(index + match.length) }))
    .filter(({ start, end }) => start < end)
}

/** Cuts a text into the pieces that lie inside the spans and those between them. */
export function splitAt(text: string, spans: Span[]): { text: string; isFound: boolean }[] {
  const cuts = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length]
  return cuts
    .slice(1)
    .map((end, index) => ({
      text: text.slice(Math.max(0, cuts[index] ?? 0), Math.max(0, end)),
      isFound: index % 2 === 1,
    }))
    .filter((piece) => piece.text !== '')
}

const EXCERPT_LENGTH = 180
const LEAD_IN = 40

/** The short part of a text that holds the most different words of a search. */
export function excerptOf(text: string, q: string): string {
  const spans = findWords(text, q).slice(0, 200)
  const wordsAfter = ({ start }: Span): number =>
    new Set(
      spans
        .filter((span) => span.start >= start && span.end <= start + EXCERPT_LENGTH - LEAD_IN)
        .map((span) => text.slice(span.start, span.end).toLowerCase()),
    ).size
  const best = maxBy(spans, wordsAfter)
  const from = text.length <= EXCERPT_LENGTH ? 0 : Math.max(0, (best?.start ?? 0) - LEAD_IN)
  const to = from + EXCERPT_LENGTH
  // A word that is cut at either end is dropped, unless it is long enough to be a line of Chinese.
  let excerpt = text.slice(from, to).toWellFormed()
  if (from > 0) excerpt = `…${excerpt.replace(/^\S{0,20}\s/, '')}`
  return to < text.length ? `${excerpt.replace(/\s\S{0,20}$/, '')}…` : excerpt
}
