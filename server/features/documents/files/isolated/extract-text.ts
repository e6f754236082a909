import { unzipSync } from 'fflate'
import { SaxesParser } from 'saxes'
import { DOCX } from '#shared/documents/media-types'
import { joinPieces, readPieces } from '#shared/documents/pdf-text'
import { isMail, readMail } from '#shared/documents/read-mail'
import { LIMITS } from '#shared/limits'
import type { TextStatus } from '#shared/schemas/documents'
import { decodePlainText } from '#shared/text/decode-plain-text'
import { OverLimit } from '#server/platform/isolation/serve-task'

const MAX_DOCX_XML_BYTES = 200_000_000

/** Chinese and Japanese put no space between words, and break a line anywhere. */
const UNSPACED = String.raw`[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]`
const BREAK_IN_UNSPACED_SCRIPT = new RegExp(`(?<=${UNSPACED})\\r?\\n(?=${UNSPACED})`, 'gu')

export interface ExtractedText {
  status: TextStatus
  pages: string[]
}

export async function extractText(bytes: Buffer, { mimeType }: { mimeType: string }): Promise<ExtractedText> {
  const pages: string[] = []
  let room: number = LIMITS.indexedCharacters
  try {
    for await (const raw of pagesOf(bytes, mimeType)) {
      const text = tidy(raw.slice(0, 2 * LIMITS.indexedCharacters))
      pages.push(text.slice(0, room).toWellFormed())
      room -= text.length
      if (room < 0 || pages.length > LIMITS.indexedPages)
        return { status: 'partial', pages: pages.slice(0, LIMITS.indexedPages) }
    }
  } catch (error) {
    if (error instanceof Error && error.name === 'PasswordException')
      return { status: 'encrypted', pages: [] }
    throw error
  }
  return { status: pages.some(Boolean) ? 'indexed' : 'no_text', pages }
}

function tidy(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\u00ad\s*/g, '')
    .replace(BREAK_IN_UNSPACED_SCRIPT, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
}

function pagesOf(bytes: Buffer, mimeType: string): AsyncIterable<string> | Iterable<string> {
  if (mimeType === 'application/pdf') return pdfPages(bytes)
  return mimeType === DOCX ? docxPages(bytes) : plainPages(bytes)
}

async function* plainPages(bytes: Buffer): AsyncGenerator<string> {
  const text = decodePlainText(bytes)
  yield* isMail(text) ? [await readMail(bytes).catch(() => text)] : text.split('\f')
}

async function* pdfPages(bytes: Buffer): AsyncGenerator<string> {
  const pdf = await (await import('./open-pdf')).openPdf(bytes)
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number)
    yield joinPieces(await readPieces(page))
    page.cleanup()
  }
}

/** A DOCX has no fixed pages. These end where the author broke one, or where Word last did. */
function docxPages(bytes: Buffer): string[] {
  const [xml] = Object.values(
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/^word\/document\d*\.xml$/.test(name)) return false
        if (originalSize > MAX_DOCX_XML_BYTES) throw new OverLimit()
        return true
      },
    }),
  )
  if (!xml) throw new Error('The file holds no Word document')

  const pages: string[] = []
  let page = ''
  let inText = false
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => {
    inText = name === 'w:t'
    // Word marks a page that follows a manual break as well, which must not count twice.
    if (
      (name === 'w:br' && attributes['w:type'] === 'page') ||
      (name === 'w:lastRenderedPageBreak' && page.trim())
    ) {
      pages.push(page)
      page = ''
    } else if (['w:p', 'w:tab', 'w:br'].includes(name)) page += ' '
    else if (name === 'w:noBreakHyphen') page += '-'
  })
  parser.on('text', (text) => inText && (page += text))
  parser.on('closetag', () => (inText = false))
  parser.write(new TextDecoder().decode(xml)).close()
  return [...pages, page]
}
