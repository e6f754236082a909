import { expect, it } from 'vitest'
import { sentNumber, shownNumber } from '#shared/numbers/typed-in'

it.each([
  ['1.500', 'de', '1500'],
  ['1.500 mm', 'es', '1500 mm'],
  ['1.500', 'es-MX', '1.500'],
  ['1.500', 'fr', '1.500'],
  ['1,500', 'de', '1.500'],
  ['1,500', 'en', '1,500'],
  ['0.500', 'de', '0.500'],
  ['1.5', 'de', '1.5'],
  ['1.500,25', 'de', '1.500,25'],
])('sends %s, typed in %s, as %s', (typed, locale, sent) => {
  expect(sentNumber(typed, locale)).toBe(sent)
})

it.each(['en', 'fr', 'de', 'es', 'es-MX'])('sends back unchanged a number that it showed in %s', (locale) => {
  for (const stored of ['1.125', '-12.345', '1500', '0.5'])
    expect(sentNumber(shownNumber(stored, locale), locale)).toBe(stored)
})
