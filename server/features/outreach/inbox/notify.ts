import { lt } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { NoticeKind } from '#shared/notices'
import type { User } from '#shared/schemas/accounts'
import { actorOf } from '#server/features/records/access/actor'
import { insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { mailChoices, mailServers, notices } from '#server/platform/database/tables'
import { nextDigest } from './mail-choices'
import { visibleSubjects } from './notice-subjects'

/** What one person may have to be told, before their access is checked. */
export interface Draft {
  user: User
  kind: NoticeKind
  recordIds: string[]
  /** Who caused it, if anyone did. */
  actorId: string | null
}

type Choices = typeof mailChoices.$inferSelect

function mailingOf(
  kind: NoticeKind,
  choices: Choices | undefined,
): { sendAt: string | null; inDigest: boolean } {
  const timing = choices?.timings[kind] ?? 'never'
  if (!choices || timing === 'never') return { sendAt: null, inDigest: false }
  const inDigest = timing === 'digest'
  return {
    sendAt: (inDigest ? nextDigest(choices.timeZone, new Date()) : new Date()).toISOString(),
    inDigest,
  }
}

/** Stores a notice for each draft. Nobody is told of their own action, or of records that they may not see. */
export async function notify(drafts: Draft[]): Promise<void> {
  const wanted = drafts.filter(({ user, actorId, recordIds }) => user.id !== actorId && recordIds.length > 0)
  if (wanted.length === 0) return
  const choices = (await db().$count(mailServers)) > 0 ? await db().select().from(mailChoices) : []

  // People with the same role and sites see the same, so one query serves them all.
  const seen = new Map<string, string[]>()
  const rows: (typeof notices.$inferInsert)[] = []
  for (const { user, kind, recordIds: candidates, actorId } of wanted) {
    const key = [user.role, user.siteIds, kind, candidates].join(' ')
    const recordIds = seen.get(key) ?? (await visibleSubjects(actorOf(user), kind, candidates))
    seen.set(key, recordIds)
    const mailing = mailingOf(
      kind,
      choices.find(({ userId }) => userId === user.id),
    )
    if (recordIds.length > 0) rows.push({ userId: user.id, kind, recordIds, actorId, ...mailing })
  }
  await insertMany(notices, rows)
}

export async function forgetOldNotices(): Promise<void> {
  await db()
    .delete(notices)
    .where(lt(notices.createdAt, daysAgo(LIMITS.noticeDays)))
}
