import iconv from 'iconv-lite'
import type { Encoding } from '#shared/schemas/imports'

// A small model of how each language uses the characters beyond ASCII. General detectors count letter pairs,
// and misjudge a parts list with only a few accents. All scores are natural logarithms of likelihood.

export interface Writing {
  /** Its encodings, each with a penalty for being rarer than Windows-1252. */
  encodings: [Encoding, number][]
  /** How likely a character is, or nothing if this writing does not use it. */
  scoreOf: (character: string) => number | undefined
  /** Whether its letters stand among ASCII letters, as accents do, or form words of their own. */
  isLatin: boolean
}

const SIGNS = '°º€£µ²³×±½¼¾«»–—…®©™’“”•·§Øø№´\u00a0'
const ASCII = -3
const SIGN = -5
const STRAY_LETTER = -9
const UNLIKELY = -15
const OUT_OF_PLACE = -6

/** `letters` runs from the most frequent to the rarest. */
function alphabet(letters: string, encodings: Writing['encodings'], isLatin: boolean = true): Writing {
  const scoreOf = (character: string): number | undefined => {
    const rank = letters.indexOf(character === 'İ' ? 'ı' : character.toLowerCase())
    if (rank < 0) return undefined
    const capital = character === character.toLowerCase() ? 0 : -0.5
    return capital - (isLatin ? 3 + rank / 6 : 2.2 + rank / 11)
  }
  return { encodings, scoreOf, isLatin }
}

/** The national standards put their everyday characters in a range of their own. */
function twoByte(
  encoding: Encoding,
  everyday: [from: number, to: number, score: number][],
  commonest: string,
): Writing {
  const known = new Map<string, number | undefined>()
  function scoreOf(character: string): number | undefined {
    if (commonest.includes(character)) return -5
    if (/[\u3000-\u303f\uff01-\uff5e]/.test(character)) return -7
    const [lead = 0, trail = 0] = iconv.encode(character, encoding)
    const isExtension = encoding !== 'shift_jis' && encoding !== 'big5' && trail < 0xa1
    const range = isExtension ? undefined : everyday.find(([from, to]) => lead >= from && lead <= to)
    return range?.[2] ?? (/\p{Lo}/u.test(character) ? -13 : undefined)
  }
  return {
    encodings: [[encoding, -5]],
    scoreOf: (character) => known.get(character) ?? known.set(character, scoreOf(character)).get(character),
    isLatin: false,
  }
}

const WESTERN: Writing['encodings'] = [
  ['windows-1252', 0],
  ['cp850', -3],
  ['macintosh', -4],
  ['utf-8', -4],
]
const CENTRAL: Writing['encodings'] = [
  ['windows-1250', -3.5],
  ['iso-8859-2', -6],
  ['cp852', -6],
]

export const WRITINGS: Writing[] = [
  ...['éèàêçôâîûùïëœ', 'üäöß', 'óíáéñúü', 'ãçéáóíêúõâôà', 'àèùòéì', 'ëéïè', 'äåöøæé'].map((letters) =>
    alphabet(letters, WESTERN),
  ),
  ...['łężóąśćńź', 'íáéěýřčžšůúňťď', 'áíčýéžšľúťôňä', 'éáöóőüíúű', 'ăşţîâ', 'čšžćđ'].map((letters) =>
    alphabet(letters, CENTRAL),
  ),
  alphabet('ıüşçğöâ', [['windows-1254', -4]]),
  ...['šėžųįūčąę', 'āēīšūņļžķģč'].map((letters) => alphabet(letters, [['windows-1257', -6]])),
  alphabet(
    'оаеинтрслвкпмдуяыьзбгчйіхжшюцщэфъёїєґ',
    [
      ['windows-1251', -3],
      ['cp866', -5],
      ['koi8-r', -6],
    ],
    false,
  ),
  alphabet('αοιετσνηυρπκμλςάόέίωδγήχύθφβώξζψϊ', [['windows-1253', -5]], false),
  alphabet('اليمونرتبةعدسفهكقأحجشطصخىإزضذثغئءظؤآ', [['windows-1256', -6]], false),
  alphabet('านรอกเ่ง้มยลวดทีสัติะปบคหแพขจใไุชืู็โ์ำึผถซญธศณษฟฝภฐฉฮ๊๋ๆ', [['windows-874', -6]], false),
  twoByte(
    'gbk',
    [[0xb0, 0xd7, -8]],
    '名称号数量型单位机器件电设备轴承油泵阀管带螺密封圈滤气动压水规格编库存价',
  ),
  twoByte(
    'big5',
    [[0xa4, 0xc6, -8.5]],
    '名稱號數量型單位機器件電設備軸承油泵閥管帶螺密封圈濾氣動壓水規格編庫存價',
  ),
  twoByte(
    'shift_jis',
    [
      [0x82, 0x83, -5],
      [0x88, 0x98, -8],
    ],
    'ー品名番号数量型式部機器単価在庫',
  ),
  twoByte(
    'cp949',
    [[0xb0, 0xc8, -7.5]],
    '이기스트리터프품명수량부어링베모오일유압전동장치호번규격단가재고드브밸필펌벨용자',
  ),
]

export function likelihoodOf(text: string, { scoreOf, isLatin }: Writing): number {
  let total = ASCII * text.length
  for (const { 0: character, index } of text.matchAll(/[^\0-~]/g)) {
    const [before = '', after = ''] = [text[index - 1], text[index + 1]]
    const asLetter = scoreOf(character) ?? (isLatin && /[à-ÿ]/i.test(character) ? STRAY_LETTER : undefined)
    const isInWord = /\p{L}/u.test(before) && /\p{L}/u.test(after) && !'’´\u00a0'.includes(character)
    const scores = [
      UNLIKELY,
      asLetter === undefined
        ? UNLIKELY
        : asLetter + OUT_OF_PLACE * faultsOfLetter(before, character, after, isLatin),
      SIGNS.includes(character) && !isInWord ? SIGN + (/^\p{Ll}/u.test(after) ? -2 : 0) : UNLIKELY,
    ]
    total += Math.max(...scores) - ASCII
  }
  return total
}

function faultsOfLetter(before: string, letter: string, after: string, isLatin: boolean): number {
  const isMiscased = /\p{Lu}/u.test(letter)
    ? /\p{Ll}/u.test(before)
    : /^\p{Lu}\p{Ll}\p{Lu}$/u.test(before + letter + after) && letter !== 'ß'
  const touchesAscii = /[a-z]/i.test(before + after)
  if (/\p{Lo}/u.test(letter)) return touchesAscii ? 0.4 : 0
  const isAlone = !/\p{L}/u.test(before + after)
  const isMisplaced = isLatin
    ? !touchesAscii && !(isAlone && 'àèé'.includes(letter.toLowerCase()))
    : touchesAscii
  return Number(isMiscased) + (isMisplaced ? (isLatin ? 0.6 : 1) : !isLatin && isAlone ? 0.5 : 0)
}
