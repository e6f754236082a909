import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs'

/** A run of printed text, or the text of a form field or a note, and where it stands in the page's own coordinates. */
export interface TextPiece {
  text: string
  /** What parts it from the next piece. */
  after: string
  /** Its lower left corner, and the vectors along its baseline and up its side. */
  box: Record<'origin' | 'along' | 'up', Point>
  /** Only for printed text: a family of about the same proportions. */
  fontFamily?: string
}
export type Point = [x: number, y: number]

interface Annotation {
  rect: [number, number, number, number]
  fieldValue?: unknown
  fieldType?: string
  password?: boolean
  options?: { exportValue: string; displayValue: string }[]
  contentsObj?: { str: string }
}

/** What was typed or chosen in a field of a form, or written in a note. */
function textOf({ fieldType, fieldValue, password, options = [], contentsObj }: Annotation): string {
  if (!fieldType) return contentsObj?.str ?? ''
  if (!['Tx', 'Ch'].includes(fieldType) || password) return ''
  return [fieldValue ?? []]
    .flat()
    .map((value) => options.find(({ exportValue }) => exportValue === value)?.displayValue ?? String(value))
    .join(' ')
}

function scaled([x, y]: Point, length: number): Point {
  const factor = length / (Math.hypot(x, y) || 1)
  return [x * factor, y * factor]
}

/** The server indexes these pieces, and the viewer marks the words of a search in them. */
export async function readPieces(page: PDFPageProxy): Promise<TextPiece[]> {
  const { items, styles } = await page.getTextContent()
  const printed = items
    .filter((item) => 'str' in item)
    .map(
      ({ str, hasEOL, transform: [a, b, c, d, x, y], width, height, fontName }, index, all): TextPiece => ({
        text: str,
        after: hasEOL || index === all.length - 1 ? '\n' : '',
        box: { origin: [x, y], along: scaled([a, b], width), up: scaled([c, d], height) },
        fontFamily: styles[fontName]?.fontFamily ?? 'sans-serif',
      }),
    )
  const annotations: Annotation[] = await page.getAnnotations().catch(() => [])
  const written = annotations.map((annotation): TextPiece => {
    const [left, bottom, right, top] = annotation.rect
    return {
      text: textOf(annotation),
      after: ' ',
      box: { origin: [left, bottom], along: [right - left, 0], up: [0, top - bottom] },
    }
  })
  return [...printed, ...written]
}

export function joinPieces(pieces: TextPiece[]): string {
  return pieces.map(({ text, after }) => text + after).join('')
}
