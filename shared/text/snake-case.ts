/** The SQL name of a table or a column, from its key. Digits stay in their word, as in `sha256`. */
export function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}
