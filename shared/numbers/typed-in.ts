// The server cannot tell what "1,500" or "1.500" means. A form knows its user's language, so it sends a plain number.

const marksOf = (locale: string): string => new Intl.NumberFormat(locale).format(10_000.5).replace(/\d/g, '')

/** A number as it was typed in a language, maybe before a unit, as the API takes it. */
export function sentNumber(typed: string, locale: string): string {
  const marks = marksOf(locale)
  if (!marks.endsWith(',')) return typed
  const isGrouped = marks.startsWith('.') && /^\s*-?[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(typed)
  if (isGrouped) return typed.replace('.', '')
  return /^[^.,]*,[^.,]*$/.test(typed) ? typed.replace(',', '.') : typed
}

/** A number of the API, as it would be typed in a language. */
export function shownNumber(sent: string, locale: string): string {
  return marksOf(locale).endsWith(',') ? sent.replace(/^(-?\d+)\.(\d+)$/, '$1,$2') : sent
}
