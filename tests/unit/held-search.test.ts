import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { codeOfId, idOfCode } from '#shared/label-codes'
import { matcherOf, searchableText } from '../../app/offline/held/match-text'
import { codeOf } from '../support/labels'

it.each([
  ['62042rs', true],
  ['6204-2RS', true],
  ['etanche', true],
  ['ROULEMENTS 6204', true],
  ['oeil', true],
  ['1.5', true],
  ['6205', false],
  ['roulement acier', false],
  ['(', false],
])('finds %s on a device as the server would: %s', (q, isFound) => {
  expect(matcherOf(q)(searchableText(['Roulement étanche à œil', null, '6204-2RS', '1.5 mm']))).toBe(isFound)
})

it('finds any text by any of its words', () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[\w.éÖß/+*(-]{1,12}$/), { minLength: 1 }), (words) => {
      for (const word of words) expect(matcherOf(word)(searchableText(words)), word).toBe(true)
    }),
  )
})

it('writes and reads the code of a label as printed ones have it', () => {
  fc.assert(
    fc.property(fc.uuid(), (id) => {
      expect([codeOfId(id), idOfCode(codeOf({ id }))]).toEqual([codeOf({ id }), id])
    }),
  )
})
