import { foldText } from '#shared/text/fold-text'

/** How a name in a sheet compares with a stored one: `zurich ` is Zürich. */
export function nameKey(text: string): string {
  return foldText(text).replace(/\s+/g, ' ').replaceAll('’', "'").replace(/[–—]/g, '-')
}
