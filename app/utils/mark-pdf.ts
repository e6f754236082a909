import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs'
import { joinPieces, readPieces, type TextPiece } from '#shared/documents/pdf-text'
import { findWords } from '#shared/text/find-words'

/** Where a mark lies, as CSS percentages of the page. */
export type MarkPlace = Record<'left' | 'top' | 'width' | 'height', string>

/** Letters hang below their baseline by about this share of their height. */
const DESCENT = 0.22

/** How far along a piece a character starts, from 0 to 1. The real font is not at hand, so a similar one is measured. */
function shareBefore(
  { text, fontFamily }: TextPiece,
  index: number,
  ruler: CanvasRenderingContext2D,
): number {
  ruler.font = `100px ${fontFamily}`
  return ruler.measureText(text.slice(0, Math.max(0, index))).width / (ruler.measureText(text).width || 1)
}

function placeOf(page: PDFPageProxy, { box, fontFamily }: TextPiece, shares: number[]): MarkPlace {
  const viewport = page.getViewport({ scale: 1 })
  const heights = fontFamily ? [-DESCENT, 1 - DESCENT / 2] : [0, 1]
  const corners = shares.flatMap((share) =>
    heights.map((height) =>
      viewport.convertToViewportPoint(
        box.origin[0] + share * box.along[0] + height * box.up[0],
        box.origin[1] + share * box.along[1] + height * box.up[1],
      ),
    ),
  )
  const xs = corners.map(([x]) => (100 * x) / viewport.width)
  const ys = corners.map(([, y]) => (100 * y) / viewport.height)
  const [left, top] = [Math.min(...xs), Math.min(...ys)]
  return {
    left: `${left}%`,
    top: `${top}%`,
    width: `${Math.max(...xs) - left}%`,
    height: `${Math.max(...ys) - top}%`,
  }
}

/** Where the words of a search stand on a page. A form field that holds one is marked whole. */
export async function findMarks(page: PDFPageProxy, q: string): Promise<MarkPlace[]> {
  const pieces = await readPieces(page)
  const spans = findWords(joinPieces(pieces), q)
  const ruler = document.createElement('canvas').getContext('2d')
  let offset = 0
  return pieces.flatMap((piece) => {
    const from = offset
    offset += piece.text.length + piece.after.length
    const inside = spans.filter(
      ({ start, end }) => piece.text && start < from + piece.text.length && end > from,
    )
    if (!piece.fontFamily || !ruler) return inside.slice(0, 1).map(() => placeOf(page, piece, [0, 1]))
    return inside.map(({ start, end }) =>
      placeOf(page, piece, [shareBefore(piece, start - from, ruler), shareBefore(piece, end - from, ruler)]),
    )
  })
}
