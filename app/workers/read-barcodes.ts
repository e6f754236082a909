// Decodes barcodes in a worker, because the Content-Security-Policy allows WebAssembly only there.
import { BarcodeDetector, prepareZXingModule } from 'barcode-detector/ponyfill'
import { clamp } from 'es-toolkit'

export interface BarcodeRequest {
  image: ImageBitmap
  /** The angles to turn the image by, in degrees, until a code is read. */
  turns: number[]
  /** The decoder's address. Only the page knows the path that the app is served under. */
  wasmUrl: string
}
export type BarcodeAnswer = { codes: string[] } | { error: string }

/** For the longer side. Thin bars read better enlarged, and a turned image needs up to twice the memory. */
const PIXELS = { least: 1280, mostUpright: 4000, mostTurned: 2000 }

let detector: BarcodeDetector | undefined

function createDetector(wasmUrl: string): BarcodeDetector {
  // Without `locateFile`, the library fetches its decoder from a CDN.
  prepareZXingModule({ overrides: { locateFile: () => wasmUrl } })
  return new BarcodeDetector()
}

function turned(image: ImageBitmap, degrees: number): ImageData {
  const side = Math.max(image.width, image.height)
  const scale = clamp(side, PIXELS.least, degrees === 0 ? PIXELS.mostUpright : PIXELS.mostTurned) / side
  const matrix = new DOMMatrix().rotate(degrees).scale(scale)
  const width = Math.ceil(Math.abs(matrix.a) * image.width + Math.abs(matrix.c) * image.height)
  const height = Math.ceil(Math.abs(matrix.b) * image.width + Math.abs(matrix.d) * image.height)
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  if (!context) throw new Error('The browser gives no canvas.')
  context.fillStyle = 'white'
  context.fillRect(0, 0, width, height)
  context.setTransform(new DOMMatrix().translate(width / 2, height / 2).multiply(matrix))
  context.drawImage(image, -image.width / 2, -image.height / 2)
  return context.getImageData(0, 0, width, height)
}

async function answer({ image, turns, wasmUrl }: BarcodeRequest): Promise<BarcodeAnswer> {
  try {
    detector ??= createDetector(wasmUrl)
    for (const degrees of turns) {
      const barcodes = await detector.detect(turned(image, degrees))
      if (barcodes.length > 0) return { codes: [...new Set(barcodes.map(({ rawValue }) => rawValue))] }
    }
    return { codes: [] }
  } catch (error) {
    return { error: String(error) }
  } finally {
    image.close()
  }
}

addEventListener('message', async ({ data, ports }: MessageEvent<BarcodeRequest>) =>
  ports[0]?.postMessage(await answer(data)),
)
