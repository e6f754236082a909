import { eq, lte, sql } from 'drizzle-orm'
import type { MessageKey } from '#shared/messages/problem'
import { findMailServer } from '#server/features/outreach/mail/mail-server'
import { attemptMail, MAIL_CLAIM, oneLine, pageUrl } from '#server/features/outreach/mail/send-mail'
import { db } from '#server/platform/database/client'
import { NOW, passwordLinks, users } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { describeProblem } from '#server/platform/translate'
import { holderColumns, newLink } from './password-links'

/** Mails the next link that waits, and says whether there was one. Its time starts as it leaves. */
export async function mailNextLink(): Promise<boolean> {
  const next = db()
    .select({ id: passwordLinks.id })
    .from(passwordLinks)
    .where(lte(passwordLinks.sendAt, NOW))
    .limit(1)
    .for('update', { skipLocked: true })
  const [link] = await db()
    .update(passwordLinks)
    .set({ sendAt: MAIL_CLAIM, attempts: sql`${passwordLinks.attempts} + 1` })
    .where(eq(passwordLinks.id, next))
    .returning()
  if (!link) return false

  const isThisLink = eq(passwordLinks.id, link.id)
  const holder = found(await db().select(holderColumns).from(users).where(eq(users.id, link.userId)))
  const { path, hours, stored } = newLink(holder.isInvitation)
  await db().update(passwordLinks).set(stored).where(isThisLink)

  const say = (key: MessageKey): string =>
    describeProblem({ key, params: { name: oneLine(holder.name), count: hours / 24 } }, link.language)
  const server = await findMailServer()
  const sendAt = server
    ? await attemptMail(
        server,
        {
          // Each attempt holds another secret, so it is another mail.
          id: `${link.id}.${link.attempts}`,
          to: holder,
          subject: say(holder.isInvitation ? 'invitationSubject' : 'resetSubject'),
          paragraphs: [
            say(holder.isInvitation ? 'invitationText' : 'resetText'),
            pageUrl(server, path),
            say('passwordLinkLasts'),
          ],
        },
        link.attempts,
      )
    : null
  await db().update(passwordLinks).set({ sendAt }).where(isThisLink)
  return true
}
