import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import type { Encoding } from '#shared/schemas/imports'
import { markedEncoding } from '#shared/text/decode-plain-text'
import type { Sheet } from '../sheet'

const CANDIDATES: Encoding[] = ['windows-1252', 'cp850', 'macintosh', 'utf-8']
const FREQUENT = 'éèàêçäöüßô'
const RARER = 'âîïûùëœøñ'
const SIGNS = '°€£µ²³×±½¼¾«»–…®©™\u00a0'
const SAMPLE_BYTES = 2_000_000

export function detectEncoding(bytes: Buffer): { encoding: Encoding; doubt?: Sheet['encodingDoubt'] } {
  const wide = markedEncoding(bytes) ?? unmarkedUtf16(bytes)
  if (wide) return { encoding: wide }
  if (isUtf8(bytes)) return { encoding: 'utf-8' }

  const from = Math.max(0, bytes.findIndex((byte) => byte > 127) - 30)
  const ranked = CANDIDATES.map((encoding) => {
    const text = iconv.decode(bytes.subarray(from, from + SAMPLE_BYTES), encoding)
    return { encoding, text, score: plausibility(text) }
  }).sort((a, b) => b.score - a.score)

  const [best] = ranked
  const rivals = ranked.filter(({ score }) => best && (best.score <= 0 || score === best.score))
  const doubt = rivals.map(({ encoding, text }) => ({
    encoding,
    example: /[\w ]{0,15}[^\0-~][\p{L} ]{0,15}/u.exec(text)?.[0].trim() ?? '',
  }))
  return { encoding: best?.encoding ?? 'windows-1252', doubt: doubt.length > 1 ? doubt : undefined }
}

/** Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const start = [...bytes.subarray(0, 400)]
  const zeros = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length / start.length
  if (zeros(1) > 0.35 && zeros(0) < 0.05) return 'utf-16le'
  return zeros(0) > 0.35 && zeros(1) < 0.05 ? 'utf-16be' : undefined
}

/**
 * How much the characters beyond ASCII look like English, French or German where they stand.
 * General detectors count letter pairs, and misjudge a file with only a few accents.
 */
function plausibility(text: string): number {
  let score = 0
  for (const { 0: character, index } of text.matchAll(/[^\0-~]/g)) {
    const [before = '', after = ''] = [text[index - 1], text[index + 1]]
    const lower = character.toLowerCase()
    const isInWord = /\p{L}/u.test(before) && /\p{L}/u.test(after)
    if (FREQUENT.includes(lower) || RARER.includes(lower)) {
      const isMiscased = character === lower ? /^\p{Lu}{2}$/u.test(before + after) : /\p{Ll}/u.test(before)
      const standsAlone = !/\p{L}/u.test(before + after) && !'àø'.includes(lower)
      score += isMiscased || standsAlone ? -2 : FREQUENT.includes(lower) ? 3 : 2
    } else if (character === '’') score += /\p{L}/u.test(before) ? 2 : 0
    else score += SIGNS.includes(character) && !isInWord ? 1.5 : -3
  }
  return score
}
