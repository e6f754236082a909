import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import sharp from 'sharp'
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer'

const WRITER = createRequire(import.meta.url).resolve('zxing-wasm/writer/zxing_writer.wasm')
prepareZXingModule({ overrides: { wasmBinary: readFileSync(WRITER) } })

/** A JPEG of 1280 by 720 pixels, with a barcode in it that is slanted and a little blurred. */
export async function barcodePhoto(text, format) {
  const { image } = await writeBarcode(text, { format, scale: 5 })
  const turned = await sharp(await image.arrayBuffer())
    .toColourspace('srgb')
    .rotate(40, { background: 'white' })
    .blur(1)
    .toBuffer()
  return sharp({ create: { width: 1280, height: 720, channels: 3, background: 'silver' } })
    .composite([{ input: turned }])
    .jpeg()
    .toBuffer()
}
