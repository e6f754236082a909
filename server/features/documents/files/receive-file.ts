import { FILE_NAME_LENGTH } from '#shared/schemas/documents'
import { stageBytes, type StagedBytes } from '#server/platform/storage/blobs'
import { assertAllowed, detectType } from './file-type'

/** An uploaded file that is safely in storage, and that no record refers to yet. */
export interface ReceivedFile extends StagedBytes {
  filename: string
  mimeType: string
}

export async function receiveFile(
  filename: string,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<ReceivedFile> {
  const name = cleanFilename(filename)
  let mimeType = ''
  const staged = await stageBytes(source, async (head) => {
    mimeType = await detectType(head, name)
    assertAllowed(name, mimeType)
  })
  return { ...staged, filename: name, mimeType }
}

/** Removes folders, control characters and right-to-left marks from a file name. */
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
