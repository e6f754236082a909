import { PDFDocument } from 'pdf-lib'

/** A PDF with one JPEG on each page. */
export async function bindPages(jpegs: Buffer[]): Promise<Uint8Array> {
  const pdf = await PDFDocument.create()
  for (const jpeg of jpegs) {
    // pdf-lib reads the whole memory under an array, so it gets a copy of its own.
    const image = await pdf.embedJpg(new Uint8Array(jpeg))
    pdf.addPage([image.width, image.height]).drawImage(image)
  }
  return pdf.save()
}
