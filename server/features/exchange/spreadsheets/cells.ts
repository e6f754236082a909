/** A cell of a workbook that has a type of its own, so no format has to be guessed. */
export interface TypedCell {
  kind: 'number' | 'date' | 'boolean' | 'error'
  /** The value as the API writes it. */
  value: string
  /** As the spreadsheet shows it, such as `00125`. */
  text: string
  /** For a date that has one: the time of day, as 14:30:00. */
  time?: string
  /** Hours, for a duration. */
  unit?: string
  /** The currency that its format shows. */
  currency?: string
}

/** Text is trimmed, and an empty cell is the empty string. */
export type Cell = string | TypedCell

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '')
}

export function tidyText(text: string): string {
  return text
    .replace(/^[\s\u200b\ufeff]+/, '')
    .replace(/\u200b/g, '')
    .trimEnd()
    .normalize('NFC')
}

const NOTHING =
  /^([-–—−_.?/*]+|n\s?[/.\\]\s?[acdr]\.?|na|s\/[nc]|null|none|nil|nan|tb[adc]|unknown|not (available|applicable)|n[ée]ant|aucune?|inconnue?|keine?|k\.\s?a\.|unbekannt|ningun[oa]|no (aplica|tiene)|(sin|sem|sans|senza) (c[oó]di(go|ce)|r[ée]f\S*)|n\.?v\.?t\.?|brak|b\/d)$/i

/** Whether the cell is a placeholder for "no value", such as "n/a" or a dash. */
export function isPlaceholder(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && cell.length < 16 && NOTHING.test(cell)
}

/** What a spreadsheet would run as a formula, or turn into a number, a date or an error, on opening a CSV. */
const WOULD_BE_ALTERED =
  /^'*([=+\-@\t\r]|#[a-z#][\w/#]+[!?]?$|0\d+$|\d{12,}$|\d+([.,]\d+)?e[+-]?\d+$|\d+[.,]\d+$|\d{1,4}([-/:]\d{1,4}){1,2}$)/i

/** An apostrophe in front keeps such text as text. */
export function guardText(text: string): string {
  return WOULD_BE_ALTERED.test(text) ? `'${text}` : text
}

/** Undoes `guardText`, and the `="00125"` that other programs write for the same reason. */
export function unguardText(text: string): string {
  if (text.startsWith("'")) return WOULD_BE_ALTERED.test(text) ? text.slice(1) : text
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text
}

/** Excel turns a long number into the likes of 4.00638E+12 when it saves a CSV, and its digits are gone. */
export function looksMangled(text: string): boolean {
  return /^\d[.,]\d+E\+\d+$/.test(text)
}
