const LIGATURES: Record<string, string> = { œ: 'oe', æ: 'ae', ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i' }

/** Drops case and accents, so that "Œillet" and "oeillet" compare equal. SQL has its own `fold()`. */
export function foldText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().trim()
  return text
    .normalize('NFD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase()
    .replace(/[œæßøłđı]/g, (letter) => LIGATURES[letter] ?? letter)
    .trim()
}

export function sameText(a: string, b: string): boolean {
  return foldText(a) === foldText(b)
}
