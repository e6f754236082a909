import { decodeHTML, escapeUTF8 } from 'entities'
import iconv from 'iconv-lite'
import type { Encoding } from '#shared/schemas/imports'
import { detectEncoding } from './detect-encoding'

/** The text of a web page saved as a spreadsheet. The workbook library knows neither its charset nor most entities. */
export function decodeHtml(bytes: Buffer, chosen: Encoding | null | undefined): string {
  const detected = detectEncoding(bytes).encoding
  const [, declared = ''] = /charset=["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 4000)) ?? []
  // Pages often declare one charset and are saved in another. Valid UTF-8 does not come about by chance.
  const isTrusted = detected !== 'utf-8' && iconv.encodingExists(declared) && !/^utf/i.test(declared)
  const encoding = chosen ?? (isTrusted ? declared.replace(/^iso-8859-1$/i, 'windows-1252') : detected)
  return iconv.decode(bytes, encoding).replace(/&#?\w+;/g, (entity) => escapeUTF8(decodeHTML(entity)))
}
