import { and, desc, isNull, sql, type SQL } from 'drizzle-orm'
import type { MessageKey } from '#shared/messages/problem'
import type { NoticeKind } from '#shared/notices'
import { entityPath } from '#shared/paths'
import type { Page } from '#shared/schemas/common'
import type { EntityType } from '#shared/schemas/entities'
import type { Notice, NoticeQuery } from '#shared/schemas/notices'
import type { Actor } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { paginate } from '#server/platform/database/lists'
import { nameIn } from '#server/platform/database/subquery'
import { notices, NOW, users } from '#server/platform/database/tables'
import { describeProblem } from '#server/platform/translate'
import { subjectsOfNotice } from './notice-subjects'

type Row = Omit<Notice, 'title' | 'path'> & { pageType: EntityType; pageId: string }

const EXCERPT_LENGTH = 200

const TITLES: Record<NoticeKind, MessageKey> = {
  assigned: 'noticeAssigned',
  mentioned: 'noticeMentioned',
  fault: 'noticeFault',
  request: 'noticeRequest',
  due: 'noticeDue',
  overdue: 'noticeOverdue',
  lowStock: 'noticeLowStock',
  imported: 'noticeImported',
  backupFailed: 'noticeBackupFailed',
}

const isFor = (actor: Actor): SQL => sql`${notices.userId} = ${actor.id}`

function pathOf(actor: Actor, { kind, count, pageType, pageId }: Row): string {
  if (kind === 'backupFailed') return '/admin'
  if (kind === 'imported') return `/imports/${pageId}`
  if (kind === 'lowStock') return count > 1 ? '/reorder' : `${entityPath(pageType, pageId)}?tab=stock`
  if (kind === 'mentioned' && pageType !== 'task') return `${entityPath(pageType, pageId)}?tab=comments`
  if (count === 1) return entityPath(pageType, pageId)
  return kind === 'assigned' ? `/tasks?assigneeId=${actor.id}` : '/tasks'
}

/** Puts the actor's notices into words, the newest first. One whose records they cannot see now is left out. */
export async function describeNotices(actor: Actor, ids: string[]): Promise<Notice[]> {
  const rows = await db().execute<Row>(sql`
    select ${notices.id}, ${notices.kind}, ${notices.createdAt} as "createdAt", ${notices.readAt} is not null as read,
      ${nameIn(users, notices.actorId)} as "actorName", count, place, page_type as "pageType", page_id as "pageId",
      case when length(text) > ${EXCERPT_LENGTH} then left(text, ${EXCERPT_LENGTH}) || '…' else text end as text
    from ${notices}, lateral (
      select *, (count(*) over ())::int as count from (${subjectsOfNotice(actor)}) subjects order by id limit 1) subject
    where ${isFor(actor)} and ${anyOf(notices.id, ids)} order by ${notices.createdAt} desc, ${notices.id} desc`)
  return rows.map((row) => {
    const { pageType: _type, pageId: _id, ...notice } = row
    const title = describeProblem({ key: TITLES[row.kind], params: { count: row.count } }, actor.language)
    return { ...notice, title, path: pathOf(actor, row) }
  })
}

export async function listNotices(actor: Actor, query: NoticeQuery): Promise<Page<Notice>> {
  const where = and(
    isFor(actor),
    query.unread ? isNull(notices.readAt) : undefined,
    sql`exists (${subjectsOfNotice(actor)})`,
  )
  const ids = db()
    .select({ id: notices.id })
    .from(notices)
    .where(where)
    .orderBy(desc(notices.createdAt), desc(notices.id))
  const page = await paginate(query, ids, { from: notices, where })
  return {
    ...page,
    items:
      page.items.length > 0
        ? await describeNotices(
            actor,
            page.items.map(({ id }) => id),
          )
        : [],
  }
}

export async function markRead(actor: Actor, ids: string[] | undefined): Promise<void> {
  await db()
    .update(notices)
    .set({ readAt: NOW })
    .where(and(isFor(actor), isNull(notices.readAt), ids && anyOf(notices.id, ids)))
}
