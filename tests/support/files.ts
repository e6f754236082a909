import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { PDFDocument } from 'pdf-lib'

/** A PDF with one line of text on each page. */
export async function pdfOf(...pages) {
  const pdf = await PDFDocument.create()
  for (const text of pages) pdf.addPage().drawText(text, { x: 50, y: 700 })
  return Buffer.from(await pdf.save())
}

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

export const fileOf = (name, content) => new File([content], name)

/** Every file that a server keeps in its storage folder. */
export function storedFiles(server) {
  return readdirSync(server.dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath.startsWith(join(server.dataDir, 'files')))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
}
