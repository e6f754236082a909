import { expect, it } from 'vitest'
import { labelCodeOf, referencesIn, sameReference } from '#shared/text/scanned-code'

const CODE = 'AZtM-3_kQ0Wv8hYx2pLr9g'

it.each([
  [`http://10.0.0.5:3000/q/${CODE}`, CODE],
  [`https://old.plant.test/tools/q/plant/q/${CODE}/?from=print`, CODE],
  [`]Q1https://plant.test/q/${CODE}\r\n`, CODE],
  [`https://plant.test/q/${CODE}x`, undefined],
  [`https://shop.test/search?next=/q/${CODE}`, undefined],
  [CODE, undefined],
])('reads the code of a label in %j', (scanned, code) => {
  expect(labelCodeOf(scanned)).toBe(code)
})

it.each([
  ['6204-2RS', '6204 2rs'],
  ['0036000291452', '036000291452'],
  ['036000291452', '0 036000 291452'],
  ['04012345678901', '4012345678901'],
  ['010401234567890110LOT7\x1d21998', '4012345678901'],
  [']C10104012345678901', '4012345678901'],
  ['(10)LOT7(01)04012345678901', '4012345678901'],
  ['https://id.gs1.org/01/04012345678901/10/LOT7', '4012345678901'],
  ['0104012345678901240HX-12\x1d10LOT7', 'HX-12'],
  ['(01)04012345678901(241)HX-12(10)LOT7', 'HX-12'],
])('takes %j for the reference %j', (scanned, reference) => {
  expect(referencesIn(scanned).filter((found) => sameReference(found, reference))).toHaveLength(1)
})

it.each([
  ['6204', '6204-2RS'],
  ['0625', '625'],
  ['14012345678908', '4012345678901'],
])('does not take %j for %j', (scanned, reference) => {
  expect(referencesIn(scanned).filter((found) => sameReference(found, reference))).toEqual([])
})
