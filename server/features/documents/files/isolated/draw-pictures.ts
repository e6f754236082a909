import sharp, { type Sharp } from 'sharp'
import { LIMITS } from '#shared/limits'
import { OverLimit } from '#server/platform/isolation/serve-task'

const THUMBNAIL_SIDE = 320
const PREVIEW_SIDE = 2560

export interface Pictures {
  thumbnail: Uint8Array
  preview?: Uint8Array
  /** A PDF, for an image of several pages. */
  pages?: Uint8Array
}

/** Upright WebP pictures with no metadata, so no GPS position. */
export async function drawPictures(bytes: Buffer, { mimeType }: { mimeType: string }): Promise<Pictures> {
  if (mimeType === 'application/pdf') return { thumbnail: await fit(await firstPage(bytes), THUMBNAIL_SIDE) }
  const image = /^image\/hei[cf]/.test(mimeType) ? await decodeHeic(bytes) : await decodeImage(bytes)
  const preview = await fit(image, PREVIEW_SIDE)
  // A damaged later page does not cost the first its preview.
  const pages = mimeType === 'image/tiff' ? await drawAllPages(bytes).catch(() => undefined) : undefined
  return { preview, pages, thumbnail: await fit(sharp(preview), THUMBNAIL_SIDE) }
}

/** Browsers show no TIFF, so its pages go into a PDF, which the viewer can page through. */
async function drawAllPages(bytes: Buffer): Promise<Uint8Array | undefined> {
  const { pages = 1 } = await (await decodeImage(bytes)).metadata()
  if (pages < 2) return undefined
  const jpegs: Buffer[] = []
  for (let page = 0; page < Math.min(pages, LIMITS.imagePages); page++) {
    const picture = shrink(await decodeImage(bytes, page), PREVIEW_SIDE).flatten({ background: 'white' })
    jpegs.push(await picture.jpeg({ quality: 70 }).toBuffer())
  }
  return (await import('./bind-pages')).bindPages(jpegs)
}

function shrink(image: Sharp, side: number): Sharp {
  return image.resize(side, side, { fit: 'inside', withoutEnlargement: true })
}

function fit(image: Sharp, side: number): Promise<Buffer> {
  return shrink(image, side).webp({ effort: 2 }).toBuffer()
}

function assertFewPixels({ width, height }: { width: number; height: number }): void {
  if (width * height > LIMITS.imagePixels) throw new OverLimit()
}

async function decodeImage(bytes: Buffer, page: number = 0): Promise<Sharp> {
  const image = sharp(bytes, { page, autoOrient: true, limitInputPixels: false, failOn: 'none' })
  assertFewPixels(await image.metadata())
  return image
}

/** The builds of sharp lack the codec of HEIC. The decoder applies the photo's rotation itself. */
async function decodeHeic(buffer: Buffer): Promise<Sharp> {
  const { default: heic } = await import('heic-decode')
  const [first] = await heic.all({ buffer })
  if (!first) throw new Error('The file holds no image')
  // Its typings leave out the size, which it knows before decoding.
  assertFewPixels({ width: 0, height: 0, ...first })
  const { data, width, height } = await first.decode()
  return sharp(data, { raw: { width, height, channels: 4 } })
}

async function firstPage(bytes: Buffer): Promise<Sharp> {
  const [{ openPdf }, { createCanvas }] = await Promise.all([import('./open-pdf'), import('@napi-rs/canvas')])
  const page = await (await openPdf(bytes)).getPage(1)
  const natural = page.getViewport({ scale: 1 })
  const viewport = page.getViewport({ scale: (2 * THUMBNAIL_SIDE) / Math.max(natural.width, natural.height) })
  const canvas = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height))
  // pdf.js is typed for the browser's canvas, and supports this one in Node.
  await page.render({ canvas: canvas as never, viewport }).promise
  return sharp(await canvas.encode('png'))
}
