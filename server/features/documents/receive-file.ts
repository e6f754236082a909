import { fileTypeFromBuffer } from 'file-type'
import { FILE_NAME_LENGTH } from '#shared/schemas/documents'
import { stageBytes, type StagedBytes } from '#server/platform/storage/blobs'

/** A file that is safely in storage, waiting for the action that will name it. */
export interface ReceivedFile extends StagedBytes {
  filename: string
  mimeType: string
}

export async function receiveFile(
  filename: string,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<ReceivedFile> {
  const staged = await stageBytes(source)
  const name = cleanFilename(filename)
  return { ...staged, filename: name, mimeType: await detectType(staged.head, name) }
}

/** Keeps a name readable, and rid of folders, control characters and marks that reverse its direction. */
export function cleanFilename(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? '')
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '')
    .trim()
  if (/^\.*$/.test(name)) return 'file'
  if (name.length <= FILE_NAME_LENGTH) return name
  const extension = /\.\w{1,10}$/.exec(name)?.[0] ?? ''
  return name.slice(0, FILE_NAME_LENGTH - extension.length).toWellFormed() + extension
}

/** The type comes from the bytes. The name only tells kinds of plain text apart. */
export async function detectType(head: Buffer, filename: string): Promise<string> {
  const signature = await fileTypeFromBuffer(head).catch(() => undefined)
  if (signature && signature.ext !== 'xml') return signature.mime

  const text = head.toString('latin1')
  // eslint-disable-next-line no-control-regex -- control bytes are what tells binary from text
  if (text === '' || /[\x00-\x08\x0e-\x19\x1c-\x1f]/.test(text)) return 'application/octet-stream'
  if (/^[^\w<]*<(!doctype html|html|head|body|script)\b/i.test(text)) return 'text/html'
  if (/^[^\w<]*</.test(text) && /<svg[\s>]/.test(text)) return 'image/svg+xml'
  return signature?.mime ?? (/\.csv$/i.test(filename) ? 'text/csv' : 'text/plain')
}
