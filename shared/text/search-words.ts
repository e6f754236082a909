import { foldText } from './fold-text'

/** One word of a search, with the spellings that count as a match. None is folded yet. */
export interface SearchWord {
  typed: string
  /** Spellings that match anywhere in a word. */
  anywhere: string[]
  /** Its possible singulars. They match only at the end of a word, so that "bras" does not find a bracket. */
  endings: string[]
}

const MAX_WORDS = 12
const MIN_BARE_LENGTH = 4
const MIN_INFLECTED_LENGTH = 3

// English and French. A regular plural holds its singular, so it needs no rule to be found.
const TO_SINGULAR: [RegExp, string][] = [
  [/(?<!s)s$/, ''],
  [/(?<=ss|x|ch|sh|us)es$/, ''],
  [/ies$/, 'y'],
  [/(?<=[la])ves$/, 'f'],
  [/ives$/, 'ife'],
  [/(?<=[aeo]u)x$/, ''],
  [/aux$/, 'al'],
  [/(?<=trav|[eé]m|vitr|soupir)aux$/, 'ail'],
]
const TO_PLURAL: [RegExp, string][] = [
  [/(?<=...[^aeiou])y$/, 'ies'],
  [/(?<=l|ea|i)fe?$/, 'ves'],
  [/(?<=...)ai?l$/, 'aux'],
]

function inflect(word: string, rules: [RegExp, string][]): string[] {
  if (!/^\p{Script=Latin}+$/u.test(word)) return []
  return rules
    .filter(([pattern]) => pattern.test(word))
    .map(([pattern, replacement]) => word.replace(pattern, replacement))
    .filter((form) => form.length >= MIN_INFLECTED_LENGTH)
}

export function searchWords(q: string): SearchWord[] {
  const words = q.normalize('NFKC').split(/\s+/).filter(Boolean).slice(0, MAX_WORDS)
  return words.map((typed) => {
    const lower = typed.toLowerCase()
    // Texts are also kept without their punctuation, so "6204-2RS" is looked for as 62042RS. But "1.5" must not find 15.
    const bare = typed.replace(/[\p{Pd}./]/gu, '')
    const isReference = bare !== typed && bare.length >= MIN_BARE_LENGTH
    // As ± does, to +/-. The bare form would then have it, and the bare text would not.
    const mayFoldToPunctuation = /\P{ASCII}/u.test(bare)
    return {
      typed,
      anywhere: isReference
        ? [bare, ...(mayFoldToPunctuation ? [typed] : [])]
        : [typed, ...inflect(lower, TO_PLURAL)],
      endings: inflect(lower, TO_SINGULAR),
    }
  })
}

/** As the SQL function `search_form`, which decides what is found. This one serves to rank and to mark. */
export function searchForm(text: string): string {
  return foldText(text.normalize('NFKC')).replaceAll('μ', 'u')
}
