import { and, inArray, isNotNull, sql } from 'drizzle-orm'
import { DIGEST_TIME, NOTICE_KINDS } from '#shared/notices'
import type { MailChoices, UpdateMailChoices } from '#shared/schemas/notices'
import { plusDays } from '#shared/tasks/schedule'
import { dayIn, localTimeZone, momentIn } from '#shared/time-zones'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { mailChoices, notices } from '#server/platform/database/tables'
import { kindsFor } from './notice-subjects'

/** When the next morning digest leaves, for a reader in this time zone. */
export function nextDigest(timeZone: string, now: Date): Date {
  const digestOn = (day: string): Date => momentIn(timeZone, `${day}T${DIGEST_TIME}:00`)
  const today = dayIn(timeZone, now)
  return digestOn(digestOn(today) > now ? today : plusDays(today, 1))
}

/** Nothing comes by mail until a person asks for it. */
export async function readMailChoices(actor: Actor): Promise<MailChoices> {
  const [row] = await db()
    .select()
    .from(mailChoices)
    .where(sql`${mailChoices.userId} = ${actor.id}`)
  return {
    timings: Object.fromEntries(kindsFor(actor).map((kind) => [kind, row?.timings[kind] ?? 'never'])),
    timeZone: row?.timeZone ?? localTimeZone(),
  }
}

/** Mails are written in the language of this request. What waits for the digest is dropped if it is no longer wanted. */
export async function updateMailChoices(
  actor: Actor,
  { timings, timeZone }: UpdateMailChoices,
): Promise<MailChoices> {
  const { language } = actor
  await db()
    .insert(mailChoices)
    .values({ userId: sql`${actor.id}`, timings, language, timeZone: timeZone ?? localTimeZone() })
    .onConflictDoUpdate({
      target: mailChoices.userId,
      set: { timings: sql`${mailChoices.timings} || excluded.timings`, language, timeZone },
    })
  const unwanted = NOTICE_KINDS.filter((kind) => timings[kind] === 'never')
  await db()
    .update(notices)
    .set({ sendAt: null })
    .where(
      and(sql`${notices.userId} = ${actor.id}`, isNotNull(notices.sendAt), inArray(notices.kind, unwanted)),
    )
  return readMailChoices(actor)
}
