import { decodeHTML } from 'entities'
import PostalMime, { type Address } from 'postal-mime'

/** Whether a text starts with the headers of an e-mail. */
export function isMail(text: string): boolean {
  const [head = ''] = text.slice(0, 65_536).split(/\r?\n\r?\n/, 1)
  const has = (header: string): boolean => new RegExp(`^${header}`, 'im').test(head)
  const isEncoded = has('content-type: *multipart/') || has('content-transfer-encoding:')
  return (
    /^([\w-]+:|From )/.test(head) &&
    (isEncoded || (has('(mime-version|content-type):') && has('(from|subject):')))
  )
}

const nameOf = ({ name, address }: Address): string => [name, address].filter(Boolean).join(' ')

function textOfHtml(html: string): string {
  const text = html
    .replace(/<(style|script|head)\b.*?<\/\1>/gis, '')
    .replace(/<\/?(a|b|i|u|em|strong|span|font|sub|sup)\b[^<>]*>/gi, '')
    .replace(/<[^<>]*>/g, '\n')
  return decodeHTML(text).replace(/\s*\n\s*/g, '\n')
}

/** What a person reads of an e-mail: its subject, people and body, and the names of its attachments. */
export async function readMail(bytes: Uint8Array): Promise<string> {
  const { subject, from, to = [], text, html = '', attachments } = await PostalMime.parse(bytes)
  const people = [from ?? [], to].flat().map(nameOf).join(', ')
  const files = attachments.map(({ filename }) => filename).join('\n')
  return [subject, people, (text ?? textOfHtml(html)).trim(), files].filter(Boolean).join('\n\n')
}
