import { foldText } from './fold-text'

/** A hand scanner may be set to start each code with the name of its symbology, such as `]C1`. */
const SYMBOLOGY = /^\][A-Za-z]\d/
/** Where a barcode holds the trade item number (GTIN) of a product. */
const GTIN_PLACES = [
  // EAN-8, UPC-A, EAN-13 and ITF-14.
  /^(\d{8}|\d{12,14})$/,
  // A GS1 element string, as it is encoded and as it is printed. A batch or a serial number may follow.
  /^0[12](\d{14})/,
  /\(0[12]\) ?(\d{14})/,
  // A GS1 Digital Link.
  /^https?:\/\/.+\/01\/(\d{8,14})(?:[/?]|$)/i,
]
/** The maker's (240) or the customer's (241) part number, in a GS1 element string. */
// eslint-disable-next-line no-control-regex -- GS1 ends an element with the control character GS
const PART_NUMBER = /(?:\(24[01]\) ?|(?:^0[12]\d{14}|\x1d)24[01])([^(\x1d]+)/

function withoutSymbology(scanned: string): string {
  return scanned.trim().replace(SYMBOLOGY, '')
}

/** The code in one of our labels. Its address is ignored, since a label outlives the address that it was printed with. */
export function labelCodeOf(scanned: string): string | undefined {
  return /^https?:\/\/[^?#\s]+\/q\/([\w-]{22})\/?(?:[?#]|$)/i.exec(withoutSymbology(scanned))?.[1]
}

/** One GTIN is written with 12, 13 or 14 digits, by adding zeros in front. */
function withoutPadding(reference: string): string {
  return /^\d{8,14}$/.test(reference) ? reference.replace(/^0+(?=\d)/, '') : reference
}

/** The references that a barcode may stand for. A search for each finds it with any number of leading zeros. */
export function referencesIn(scanned: string): string[] {
  const text = withoutSymbology(scanned)
  const gtin = GTIN_PLACES.map((place) => place.exec(text)?.[1]).find(Boolean)
  const references = [text, gtin, PART_NUMBER.exec(text)?.[1]].map((reference = '') =>
    withoutPadding(reference.replace(/\p{Cc}/gu, ' ').trim()),
  )
  return [...new Set(references)].filter(Boolean)
}

/** Ignores case, accents and punctuation as the SQL function `bare` does, and the leading zeros of a GTIN. */
export function sameReference(a: string, b: string): boolean {
  const bare = (reference: string): string => withoutPadding(foldText(reference).replace(/[-./_ ]/g, ''))
  return bare(a) === bare(b)
}
