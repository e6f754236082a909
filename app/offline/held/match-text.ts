import { escapeRegExp } from 'es-toolkit'
import { searchForm, searchWords } from '#shared/text/search-words'

/** Folded, and without the punctuation of a reference. */
export function bareForm(text: string): string {
  return searchForm(text).replace(/[\p{Pd}./\s]/gu, '')
}

/** As the server keeps a text for searching: folded, both with and without its punctuation. */
export function searchableText(parts: (string | null | undefined)[]): string {
  const folded = searchForm(parts.filter(Boolean).join(' '))
  const bare = folded
    .split(' ')
    .filter((word) => word !== bareForm(word))
    .map(bareForm)
  return [folded, ...bare].join(' ')
}

/** Tells whether a `searchableText` holds every word of a search. */
export function matcherOf(q: string): (text: string) => boolean {
  const pattern = (spelling: string): string => escapeRegExp(searchForm(spelling))
  const words = searchWords(q).map(
    ({ anywhere, endings }) =>
      new RegExp(
        [...anywhere.map(pattern), ...endings.map((ending) => `${pattern(ending)}(?![a-z])`)].join('|'),
      ),
  )
  return (text) => words.every((word) => word.test(text))
}
