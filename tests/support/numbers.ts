import * as fc from 'fast-check'
import { Decimal } from '#shared/numbers/decimal'

export const rules = (type, more) => ({ type, unit: null, min: null, max: null, options: [], ...more })
export const inUnit = (unit) => rules('number', { unit })
export const decimals = fc
  .tuple(fc.bigInt({ min: -(10n ** 15n), max: 10n ** 15n }), fc.integer({ min: 0, max: 8 }))
  .map(([digits, places]) => new Decimal(String(digits)).div(10 ** places).toFixed())
