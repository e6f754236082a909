import { randomUUID } from 'node:crypto'
import type { SQL } from 'drizzle-orm'
import { joinURL } from 'ufo'
import type { User } from '#shared/schemas/accounts'
import { readUser } from '#server/features/plant/accounts/read-users'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { inSeconds } from '#server/platform/database/intervals'
import { readSecret } from '#server/platform/database/secrets'
import { reasonOf, refusal } from '#server/platform/errors'
import { log } from '#server/platform/log'
import { settings } from '#server/platform/settings'
import { wording } from '#server/platform/translate'
import { findMailServer, PASSWORD_SECRET, type MailServer } from './mail-server'

export interface Mail {
  /** The same for each attempt, so that a mailbox can tell a repeat. */
  id: string
  to: Pick<User, 'name' | 'email'>
  subject: string
  paragraphs: string[]
}

const TIMEOUT_MS = 15_000
const RETRY_SECONDS = { first: 15, longest: 15 * 60 }

/** A server that claims a mail puts its next attempt this far ahead, in case that it dies while it sends. */
export const MAIL_CLAIM = inSeconds(5 * 60)

/** The address of a page, for a mail. */
export function pageUrl({ appUrl }: MailServer, path: string): string {
  const { publicOrigin, basePath } = settings()
  return joinURL(publicOrigin ?? new URL(appUrl).origin, basePath, path)
}

/** Users' text on one line, so that it can neither start a header nor pass for a line of ours. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim()
}

/** Mails are plain text, so nothing that a user typed is ever read as markup. */
async function sendMail(server: MailServer, { id, to, subject, paragraphs }: Mail): Promise<void> {
  const { host, port, security, username, sender } = server
  // A plant that sends no mail does not hold the library in memory.
  const { createTransport } = await import('nodemailer')
  const transport = createTransport({
    ...{
      host,
      port,
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
    },
    ...{
      dnsTimeout: TIMEOUT_MS,
      connectionTimeout: TIMEOUT_MS,
      greetingTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
    },
    auth: username ? { user: username, pass: await readSecret(PASSWORD_SECRET) } : undefined,
  })
  await transport.sendMail({
    from: { name: 'Millwright', address: sender },
    to: { name: oneLine(to.name), address: to.email },
    messageId: `<${id}@${sender.split('@')[1]}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
    subject: oneLine(subject),
    text: `${paragraphs.join('\n\n')}\n`,
  })
}

/** Gives null once the mail is sent, and otherwise the time of the next attempt. It never gives up. */
export async function attemptMail(server: MailServer, mail: Mail, attempts: number): Promise<SQL | null> {
  try {
    await sendMail(server, mail)
    return null
  } catch (error) {
    log('warn', 'A mail could not be sent, and will be tried again.', { attempts, reason: reasonOf(error) })
    return inSeconds(Math.min(RETRY_SECONDS.first * 2 ** (attempts - 1), RETRY_SECONDS.longest))
  }
}

/** Writes to the actor at once, and tells them what the server answered if it fails. */
export async function sendTestMail(actor: Actor): Promise<void> {
  assertAllSites(actor)
  const server = await findMailServer()
  if (!server || !actor.id) throw refusal('conflict', 'noMailServer')
  const say = wording(actor.language)
  const mail = {
    id: randomUUID(),
    to: await readUser(actor.id),
    subject: say('testMailSubject'),
    paragraphs: [say('testMailText'), pageUrl(server, '/')],
  }
  await sendMail(server, mail).catch((error: unknown) => {
    throw refusal('conflict', 'mailFailed', { reason: reasonOf(error) })
  })
}
