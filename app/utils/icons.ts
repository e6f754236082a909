import type { ItemKind } from '#shared/kinds'

export const KIND_ICONS: Record<ItemKind, string> = {
  machine: 'i-lucide-factory',
  composant: 'i-lucide-cog',
  piece: 'i-lucide-bolt',
  product: 'i-lucide-droplet',
}

const FILE_ICONS: [pattern: RegExp, icon: string][] = [
  [/^image\//, 'i-lucide-file-image'],
  [/^video\//, 'i-lucide-file-video'],
  [/^audio\//, 'i-lucide-file-audio'],
  [/sheet|csv|excel/, 'i-lucide-file-spreadsheet'],
  [/zip|compressed|tar/, 'i-lucide-file-archive'],
  [/^text\/|pdf|word|opendocument/, 'i-lucide-file-text'],
]

export function fileIcon(mimeType: string): string {
  return FILE_ICONS.find(([pattern]) => pattern.test(mimeType))?.[1] ?? 'i-lucide-file'
}
