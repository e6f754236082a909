import { and, eq, lte, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Language, MessageKey } from '#shared/messages/problem'
import type { Notice } from '#shared/schemas/notices'
import { describeNotices } from '#server/features/outreach/inbox/read-notices'
import { findActiveUser } from '#server/features/plant/accounts/read-users'
import { actorOf } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db, inTransaction } from '#server/platform/database/client'
import { takeLock } from '#server/platform/database/locks'
import { mailChoices, notices, NOW, users } from '#server/platform/database/tables'
import { DEFAULT_LANGUAGE, describeProblem } from '#server/platform/translate'
import { findMailServer, type MailServer } from './mail-server'
import { attemptMail, MAIL_CLAIM, oneLine, pageUrl, type Mail } from './send-mail'

const isDue = lte(notices.sendAt, NOW)

/** Mails one person all their notices that are due, and says whether there were any. A digest is such a mail. */
export async function mailNextNotices(): Promise<boolean> {
  const [next] = await db()
    .select({ userId: notices.userId, inDigest: notices.inDigest })
    .from(notices)
    .where(isDue)
    .orderBy(notices.sendAt)
    .limit(1)
  if (!next) return false
  const claimed = await claim(next.userId, next.inDigest)
  const ids = claimed.map(({ id }) => id)

  const server = await findMailServer()
  const user = await findActiveUser(eq(users.id, next.userId))
  const [{ language = DEFAULT_LANGUAGE } = {}] = await db()
    .select()
    .from(mailChoices)
    .where(eq(mailChoices.userId, next.userId))
  const [first, ...others] = user ? (await describeNotices(actorOf(user, language), ids)).reverse() : []
  const attempts = Math.max(...claimed.map((notice) => notice.attempts))
  const sendAt =
    server && user && first
      ? await attemptMail(
          server,
          { to: user, ...compose(server, [first, ...others], next.inDigest, language) },
          attempts,
        )
      : null
  await db().update(notices).set({ sendAt }).where(anyOf(notices.id, ids))
  return true
}

function claim(userId: string, inDigest: boolean): Promise<{ id: string; attempts: number }[]> {
  return inTransaction(async () => {
    await takeLock('claimMail', 'alone')
    return db()
      .update(notices)
      .set({ sendAt: MAIL_CLAIM, attempts: sql`${notices.attempts} + 1` })
      .where(and(isDue, eq(notices.userId, userId), eq(notices.inDigest, inDigest)))
      .returning({ id: notices.id, attempts: notices.attempts })
  })
}

function compose(
  server: MailServer,
  all: [Notice, ...Notice[]],
  isDigest: boolean,
  language: Language,
): Omit<Mail, 'to'> {
  const say = (key: MessageKey, count: number = all.length): string =>
    describeProblem({ key, params: { count } }, language)
  const joined = (...parts: (string | null)[]): string => oneLine(parts.filter(Boolean).join(' · '))
  const paragraphOf = ({ title, actorName, text, place, count, path }: Notice): string =>
    [
      joined(title, actorName),
      joined(text, place, count > 1 ? say('noticeOthers', count - 1) : null),
      pageUrl(server, path),
    ]
      .filter(Boolean)
      .join('\n')

  const [first] = all
  const unlisted = all.length - LIMITS.examples
  return {
    // A retry that has gained notices is another mail.
    id: `${first.id}.${all.length}`,
    subject: isDigest
      ? say('digestSubject')
      : all.length > 1
        ? say('noticesSubject')
        : joined(first.title, first.text),
    paragraphs: [
      ...all.slice(0, LIMITS.examples).map(paragraphOf),
      ...(unlisted > 0 ? [`${say('noticeOthers', unlisted)}\n${pageUrl(server, '/notifications')}`] : []),
      `-- \n${say('mailFooter')}\n${pageUrl(server, '/account')}`,
    ],
  }
}
