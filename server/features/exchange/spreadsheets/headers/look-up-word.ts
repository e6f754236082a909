import { CONCEPTS_OF, type Concept } from './vocabulary'

const TYPO_LENGTH = 8
/** The least length of a word to look for inside a compound. A shorter one would match by chance. */
const LEAST_PART = 6
const WORDS = [...CONCEPTS_OF.keys()].filter((word) => /^[a-z]+$/.test(word))

const withOneLetterLess = (word: string): string[] =>
  [...word].map((_, index) => word.slice(0, index) + word.slice(index + 1))

/** Two spellings that differ by one letter have a shortened form in common. */
const NEAR_SPELLINGS = new Map(
  WORDS.filter((word) => word.length >= TYPO_LENGTH).flatMap((word) =>
    [word, ...withOneLetterLess(word).slice(1)].map((spelling) => [spelling, word] as const),
  ),
)

/** A word or phrase as it is listed, or its plural. */
export function lookUpExactly(text: string): Concept[] | undefined {
  if (text.length < 4) return CONCEPTS_OF.get(text)
  const forms = [text, text.replace(/s$/, ''), text.replace(/es$/, ''), text.replace(/ies$/, 'y')]
  return forms.map((form) => CONCEPTS_OF.get(form)).find(Boolean)
}

/** Also reads a compound (Lieferantenartikelnummer, ASSETNUM), an abbreviation (Descrip.) and a typing slip. */
export function lookUpWord(word: string, endsInDot: boolean): Concept[] | undefined {
  if (/^\p{Lo}+$/u.test(word)) return segmented(word)
  if (!/^[a-z]+$/.test(word)) return lookUpExactly(word) ?? byStem(word)
  return lookUpExactly(word) ?? splitCompound(word) ?? completed(word, endsInDot) ?? corrected(word)
}

/** For a compound that is only partly known, the meaning of its known start or end: Motorbezeichnung, QTYRH. */
export function lookUpPart(word: string): Concept[] | undefined {
  for (let length = Math.min(word.length - 2, 20); length >= LEAST_PART; length--) {
    const concepts = CONCEPTS_OF.get(word.slice(-length)) ?? CONCEPTS_OF.get(word.slice(0, length))
    if (concepts) return concepts
  }
  return /^(qty|qte|qtd)/.test(word) ? ['quantity'] : undefined
}

function byStem(word: string): Concept[] | undefined {
  return [0, 1, 2, 3]
    .map((ending) => CONCEPTS_OF.get(`${word.slice(0, word.length - ending)}*`))
    .find(Boolean)
}

/** Chinese puts no spaces between its words. */
function segmented(text: string): Concept[] | undefined {
  if (text === '') return []
  for (let length = Math.min(4, text.length); length > 0 && text.length <= 12; length--) {
    const head = CONCEPTS_OF.get(text.slice(0, length))
    const tail = head && segmented(text.slice(length))
    if (tail) return [...head, ...tail]
  }
  return undefined
}

function splitCompound(word: string): Concept[] | undefined {
  for (let cut = Math.min(word.length - 2, 25); cut >= 3; cut--) {
    const head = CONCEPTS_OF.get(word.slice(0, cut))
    if (!head || head.includes('filler')) continue
    // German and Dutch put a letter or two between the parts.
    for (const rest of new Set([word.slice(cut), word.slice(cut).replace(/^(s|n|en|e)/, '')])) {
      const isLongEnough = rest.length > 2 || ['nr', 'no', 'id'].includes(rest)
      const tail = isLongEnough ? (lookUpExactly(rest) ?? splitCompound(rest)) : undefined
      if (tail && !tail.includes('filler')) return [...head, ...tail]
    }
  }
  return undefined
}

function completed(start: string, endsInDot: boolean): Concept[] | undefined {
  if (start.length < (endsInDot ? 3 : 6)) return undefined
  const meanings = WORDS.filter((word) => word.startsWith(start)).map((word) => CONCEPTS_OF.get(word))
  return new Set(meanings.map(String)).size === 1 ? meanings[0] : undefined
}

function corrected(word: string): Concept[] | undefined {
  if (word.length < TYPO_LENGTH - 1 || word.length > 25) return undefined
  const spellings = word.length < TYPO_LENGTH ? [word] : [word, ...withOneLetterLess(word).slice(1)]
  return CONCEPTS_OF.get(spellings.map((spelling) => NEAR_SPELLINGS.get(spelling)).find(Boolean) ?? '')
}
