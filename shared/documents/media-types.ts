const BROWSER_IMAGES = ['image/jpeg', 'image/png', 'image/gif', 'image/webp', 'image/avif', 'image/bmp']
const BROWSER_VIDEOS = ['video/mp4', 'video/webm', 'video/quicktime']

/** Types that a browser shows without running anything in the app's origin. HTML and SVG are not among them. */
const SAFE_INLINE = [...BROWSER_IMAGES, ...BROWSER_VIDEOS, 'application/pdf', 'text/plain']

export function isSafeInline(mimeType: string): boolean {
  return SAFE_INLINE.includes(mimeType)
}

export function isBrowserImage(mimeType: string): boolean {
  return BROWSER_IMAGES.includes(mimeType)
}
