export function markedEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined
}

/** Reads a text file as Windows saves them: UTF-16 if marked so, else UTF-8 if it is valid, else Windows-1252. */
export function decodePlainText(bytes: Uint8Array): string {
  try {
    // As a stream, since the bytes may be the start of a file and end within a character.
    return new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes, { stream: true })
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}
