import { foldText } from '#shared/text/fold-text'
import { lookUpExactly, lookUpPart, lookUpWord } from './look-up-word'
import type { Concept } from './vocabulary'

const LONGEST_PHRASE = 4
const LONGEST_HEADER = 120

/** Matches units such as k€ or M$, whose column does not hold plain prices. */
const IN_THOUSANDS = /^([kmt]\s?(\p{Sc}|eur|usd|chf)|mill|tsd|thousand|mil\b|000)/iu

/** What the words of a header say, whatever their language and order. */
export interface Header<Meaning = Concept> {
  concepts: Set<Meaning>
  /** How many of its words are not in the vocabulary. */
  unknown: number
  /** The 2 of "Supplier 2". */
  ordinal: number | undefined
  inThousands: boolean
}

export function hasAny({ concepts }: Header, ...wanted: Concept[]): boolean {
  return wanted.some((concept) => concepts.has(concept))
}

export function hasOnly({ concepts }: Header, ...allowed: Concept[]): boolean {
  return [...concepts].every((concept) => allowed.includes(concept))
}

/** A header with no case, accent or punctuation. */
export function headerKey(header: string): string {
  return foldText(header)
    .replace(/n[°º]/, 'n ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

/** Splits `Diamètre (mm)` into its name and its unit. */
export function splitUnit(header: string): { name: string; unit: string | null } {
  const [, name, unit] = /^(.*\S)\s*[([（]\s*(?:en |in )?([^()[\]]{1,30}?)\s*[)\]）]$/s.exec(header) ?? []
  return name && unit ? { name, unit } : { name: header, unit: null }
}

/** Meanings of words and phrases that come before those of the vocabulary. */
export type Jargon<Meaning> = (words: string) => Meaning[] | undefined

export function readHeader(text: string): Header {
  return readHeaderWith<never>(() => undefined, text)
}

export function readHeaderWith<Meaning>(jargon: Jargon<Meaning>, text: string): Header<Concept | Meaning> {
  const { name, unit } = splitUnit(text.slice(0, LONGEST_HEADER).replace(/\s*\*+$/, ''))
  const header = readWords(name, jargon)
  const aside = readWords(unit ?? '', jargon)
  header.inThousands = IN_THOUSANDS.test(unit ?? '')
  // What stands in brackets may qualify or translate the header, but is most often a unit or a hint.
  if (header.concepts.size === 0 && aside.unknown === 0 && aside.concepts.size > 0 && (unit?.length ?? 0) > 3)
    return aside
  for (const concept of ['total', 'minimum', 'maximum', 'supplier', 'maker', 'parent'] as const)
    if (aside.concepts.has(concept)) header.concepts.add(concept)
  return header
}

function readWords<Meaning>(text: string, jargon: Jargon<Meaning>): Header<Concept | Meaning> {
  const header: Header<Concept | Meaning> = {
    concepts: new Set(),
    unknown: 0,
    ordinal: undefined,
    inThousands: false,
  }
  const tokens = tokensOf(text)
  const words = tokens.map((token) => token.replace('.', ''))
  const isBilingual = words.some((word) => /^[a-z]{2}/.test(word))

  for (let start = 0; start < words.length;) {
    const { concepts, length } = longestPhrase(words, start, jargon)
    const word = words[start] ?? ''
    const known = concepts ?? jargon(word) ?? lookUpWord(word, tokens[start] !== word)
    for (const concept of known ?? lookUpPart(word) ?? []) header.concepts.add(concept)
    if (/^\d{1,2}$/.test(word)) header.ordinal = Number(word)
    // In a header with Latin words, words in another script are usually a translation.
    else if (!known && (/^[a-z\d%]/.test(word) || !isBilingual)) header.unknown++
    start += length
  }
  header.concepts.delete('filler')
  return header
}

/** The words of a header, each with the dot that marks it as an abbreviation. */
function tokensOf(text: string): string[] {
  const spaced = lookUpExactly(headerKey(text))
    ? text
    : text.replace(/(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
  return (
    foldText(spaced)
      .replace(/(?<![a-z])n\.?\s?[°º]|[#№]/g, ' no ')
      .replace(/(r|us)?\p{Sc}/gu, ' currency ')
      .match(/[a-z]+\.?|\d+|%|[^\P{L}a-z]+/gu) ?? []
  )
}

function longestPhrase<Meaning>(
  words: string[],
  start: number,
  jargon: Jargon<Meaning>,
): { concepts: (Concept | Meaning)[] | undefined; length: number } {
  for (let length = Math.min(LONGEST_PHRASE, words.length - start); length > 1; length--) {
    const phrase = words.slice(start, start + length).join(' ')
    const concepts = jargon(phrase) ?? lookUpExactly(phrase)
    if (concepts) return { concepts, length }
  }
  return { concepts: undefined, length: 1 }
}

/** How many different cells of a row read as headers, from first word to last. */
export function countKnownHeaders(texts: string[]): number {
  const isKnown = (text: string): boolean => {
    if (text.length > 60 || !/[\p{L}#№]/u.test(text)) return false
    const { concepts, unknown } = readHeader(text)
    return concepts.size > unknown
  }
  return [...new Set(texts)].filter(isKnown).length
}
