import { accept, refuse, type Reading } from '#shared/messages/problem'
import { Decimal, fitDecimal } from '#shared/numbers/decimal'

export const DECIMAL_MARKS = ['comma', 'point'] as const
export type DecimalMark = (typeof DECIMAL_MARKS)[number]

const CURRENCY = String.raw`(?:(?:US|CA?|AU?|NZ|HK|MX|NT|R|S)\$|(?:CN|JP)¥|\p{Sc}|EUR|USD|GBP|CHF|CAD|AUD|PLN|BRL|MXN|INR|JPY|CNY|euros?|Fr\.|Rs\.?|Rp\.?|zł)`
const LEADING_CURRENCY = new RegExp(`^([+-]?)\\s*${CURRENCY}\\s*`, 'iu')
const ONLY_CURRENCY = new RegExp(`^(?:${CURRENCY})?\\s*(?:HT|TTC)?$`, 'iu')
const AMOUNT =
  /^([+-]?)\s*([\d.,](?:[\d\s.,'’]*\d)?(?:e[+-]?\d{1,3})?)(?:[.,][-–—]{1,2})?(-?)\s*((?:[^\d\s.,-].*)?)$/is
const PLAIN = /^-?(0|[1-9]\d{0,14})$/

const SHAPES: Record<DecimalMark, RegExp> = {
  comma: /^(\d*|[1-9]\d{0,2}([\s'’]\d{3})+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?(e[+-]?\d+)?$/i,
  point: /^(\d*|[1-9]\d{0,2}([\s'’]\d{3})+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?(e[+-]?\d+)?$/i,
}

const ANY_CURRENCY = new RegExp(CURRENCY, 'iu')
const CURRENCY_SIGNS: Record<string, string> = {
  EUR: '€',
  EURO: '€',
  EUROS: '€',
  USD: '$',
  US$: '$',
  GBP: '£',
  JPY: '¥',
  'FR.': 'CHF',
  ZŁ: 'PLN',
  R$: 'BRL',
}

/** The currency that an amount or a number format names, spelled alike for `EUR` and `€`. */
export function currencyOf(text: string): string | undefined {
  const written = ANY_CURRENCY.exec(text)?.[0].toUpperCase()
  return written && (CURRENCY_SIGNS[written] ?? written)
}

const CURRENCY_AS_WORD = new RegExp(`(?<!\\p{L})${CURRENCY}(?!\\p{L})`, 'iu')

/** The currency that a header names. "Valeur" names none. */
export function currencyNamedIn(header: string): string | undefined {
  return currencyOf(CURRENCY_AS_WORD.exec(header)?.[0] ?? '')
}

/** How `currencyOf` may spell the currency of an ISO code: `$` is also the Canadian dollar. */
export function signsOf(code: string): string[] {
  const symbols = (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) =>
    new Intl.NumberFormat('en', { style: 'currency', currency: code, currencyDisplay }).format(0),
  )
  return [code, ...symbols].flatMap((text) => currencyOf(text) ?? [])
}

export interface Amount {
  /** Its value under each decimal mark that it can be read with. */
  values: Partial<Record<DecimalMark, Reading<string>>>
  /** What follows the number, unless that is a currency. */
  unit: string
}

export function parseAmount(typed: string): Amount | undefined {
  if (PLAIN.test(typed) && typed !== '-0')
    return { values: { comma: accept(typed), point: accept(typed) }, unit: '' }
  if (typed.length > 100 || !/\p{Nd}/u.test(typed)) return undefined
  const text = typed
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace('−', '-')
    .replace(/^\((.+)\)$/, '-$1')
    .replace(LEADING_CURRENCY, '$1')
  const [, sign, digits, trailingMinus, rest = ''] = AMOUNT.exec(text) ?? []
  if (digits === undefined) return undefined

  const values: Amount['values'] = {}
  for (const mark of DECIMAL_MARKS.filter((candidate) => SHAPES[candidate].test(digits))) {
    const bare =
      mark === 'comma' ? digits.replace(/[\s'’.]/g, '').replace(',', '.') : digits.replace(/[\s'’,]/g, '')
    values[mark] = fitDecimal(new Decimal((trailingMinus || sign) + bare))
  }
  return values.comma || values.point ? { values, unit: ONLY_CURRENCY.test(rest) ? '' : rest } : undefined
}

/** The decimal mark that one cell proves. `1,234` proves neither, and cannot be read alone. */
export function markOf(text: string): DecimalMark | 'either' | undefined {
  const { comma, point } = (/[.,]/.test(text) && parseAmount(text)?.values) || {}
  if (!comma || !point) return (comma && 'comma') ?? (point && 'point')
  return comma.ok && point.ok && comma.value !== point.value ? 'either' : undefined
}

/** A cell that can be read only one way is read that way, whatever its column's mark. */
export function readAmount(
  text: string,
  mark: DecimalMark | undefined,
): Reading<{ number: string; unit: string }> {
  const amount = parseAmount(text)
  const reading = amount && ((mark && amount.values[mark]) ?? amount.values.point ?? amount.values.comma)
  if (!reading) return refuse('notANumber', { text })
  if (!mark && markOf(text) === 'either') return refuse('awaitsAnswer', { text })
  return reading.ok ? accept({ number: reading.value, unit: amount.unit }) : reading
}
