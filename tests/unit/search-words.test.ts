import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isMail, readMail } from '#shared/documents/read-mail'
import { excerptOf, findWords, splitAt } from '#shared/text/find-words'

const marked = (text, q) => findWords(text, q).map(({ start, end }) => text.slice(start, end))

describe('the words of a search', () => {
  it.each([
    ['belt', 'belts'],
    ['battery', 'batteries'],
    ['switch', 'switches'],
    ['box', 'boxes'],
    ['valve', 'valves'],
    ['shelf', 'shelves'],
    ['knife', 'knives'],
    ['écrou', 'écrous'],
    ['tuyau', 'tuyaux'],
    ['canal', 'canaux'],
    ['travail', 'travaux'],
  ])('take %s and %s for each other', (singular, plural) => {
    expect([marked(`a ${singular}.`, plural), marked(`two ${plural}`, singular).length]).toEqual([
      [singular],
      1,
    ])
  })

  it.each([
    ['bras', 'a bracket'],
    ['press', 'pres de'],
    ['vis', 'vi'],
    ['1.5', '15 mm'],
    ['2RS', '2R'],
  ])('do not find %s in "%s"', (q, text) => expect(marked(text, q)).toEqual([]))

  it.each([
    ['Un VÉRIN, l’Œillet', 'verin oeillet', ['VÉRIN', 'Œillet']],
    ['ﬁltre de 25 µm, 40 m³/h', 'filtre um m3/h', ['ﬁltre', 'µm', 'm³/h']],
    ['daily lubri-\ncation', 'lubrication', ['lubri-\ncation']],
    ['kit KX‑4471‑\nB', 'KX-4471-B', ['KX‑4471‑\nB']],
    ['𝐀 6204-2RS', '62042rs', ['6204-2RS']],
    ['更换轴\n承时', '轴承', ['轴\n承']],
    ['a (b) c', '(b)', ['(b)']],
  ])('are marked in "%s"', (text, q, words) => expect(marked(text, q)).toEqual(words))

  it('cut any text into pieces that add up to it', async () => {
    const anyText = fc.string({
      unit: fc.oneof(fc.constantFrom(...'ab -./\néßﬁ½𝐀'), fc.string({ unit: 'binary', maxLength: 1 })),
    })
    await fc.assert(
      fc.property(anyText, anyText, (text, q) => {
        const pieces = splitAt(text, findWords(text, q))
        expect(pieces.map((piece) => piece.text).join('')).toBe(text)
      }),
    )
  })

  it('give the excerpt where they stand together', () => {
    const filler = 'and so on '.repeat(40)
    expect(excerptOf(`oil ${filler}change the oil ${filler}`, 'oil change')).toMatch(
      /^…(and|so|on) .*change the oil.* (and|so|on)…$/,
    )
  })
})

describe('an e-mail', () => {
  it('is told from a note that starts like one', () => {
    expect([
      isMail('Subject: oil\nMIME-Version: 1.0\n\nText'),
      isMail('From: Stores\nTo: Line 2\n\nText'),
    ]).toEqual([true, false])
  })

  it('needs no sender if it has parts', () => {
    expect(isMail('Content-Type: multipart/mixed; boundary=b\n\n--b')).toBe(true)
  })

  it('is read in its own encoding, without its markup', async () => {
    const mail = [
      'Subject: =?utf-8?B?VsOpcmlu?=',
      'Content-Type: text/html; charset=iso-8859-1',
      'Content-Transfer-Encoding: quoted-printable',
      '',
      '<style>p { color: red }</style><p>Joint d=27=E9tan<b>ch=E9it=E9</b> &amp; vis</p>',
    ]
    expect(await readMail(Buffer.from(mail.join('\r\n')))).toBe("Vérin\n\nJoint d'étanchéité & vis")
  })
})
