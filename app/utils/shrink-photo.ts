/** Enough to read a nameplate, and about a tenth of the bytes that a phone's camera writes. */
const LONGEST_SIDE = 2048
const JPEG_QUALITY = 0.8
const LARGE_BYTES = 1_000_000
/** What cameras write. A PNG is rather a drawing or a screenshot, whose lines JPEG would blur. */
const PHOTO_TYPES = ['image/jpeg', 'image/heic', 'image/heif']

/**
 * A smaller copy of a large photo, the right way up and without its EXIF data.
 * It gives back the file itself when that is small, is no photo, or cannot be decoded by this browser.
 */
export async function shrinkPhoto(file: File): Promise<File> {
  if (file.size < LARGE_BYTES || !PHOTO_TYPES.includes(file.type)) return file
  const copy = await drawSmaller(file).catch(() => undefined)
  if (!copy || copy.size >= file.size) return file
  const name = file.name.replace(/\.hei[cf]$/i, '.jpg')
  return new File([copy], name, { type: copy.type, lastModified: file.lastModified })
}

async function drawSmaller(file: File): Promise<Blob | undefined> {
  // The browser turns the picture as its EXIF orientation says.
  const photo = await createImageBitmap(file)
  try {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(photo.width, photo.height))
    const canvas = new OffscreenCanvas(Math.round(photo.width * scale), Math.round(photo.height * scale))
    const context = canvas.getContext('2d')
    if (!context) return undefined
    context.imageSmoothingQuality = 'high'
    context.drawImage(photo, 0, 0, canvas.width, canvas.height)
    return await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY })
  } finally {
    photo.close()
  }
}
