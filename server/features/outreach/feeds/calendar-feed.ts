import { and, desc, eq, isNotNull, ne, sql, type SQL } from 'drizzle-orm'
import ical from 'ical-generator'
import { joinURL } from 'ufo'
import { LIMITS } from '#shared/limits'
import { entityPath } from '#shared/paths'
import type { Feed, NewFeed } from '#shared/schemas/feeds'
import { plusDays } from '#shared/tasks/schedule'
import { machineName } from '#server/features/maintenance/tasks/task-columns'
import { hashSecret, newSecret } from '#server/features/plant/accounts/bearer-secrets'
import { findActiveUser } from '#server/features/plant/accounts/read-users'
import { actorOf, type Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { calendarFeeds, NOW, tasks, users } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { wording } from '#server/platform/translate'

const REFRESH_SECONDS = 3600

const isOf = (actor: Actor): SQL => sql`${calendarFeeds.userId} = ${actor.id}`

export async function readFeed(actor: Actor): Promise<Feed> {
  const [feed] = await db().select().from(calendarFeeds).where(isOf(actor))
  return { createdAt: feed?.createdAt ?? null }
}

/** A user has one address. Making another ends the one before. */
export async function createFeed(actor: Actor, appUrl: string): Promise<NewFeed> {
  const secret = newSecret()
  const feed = { secretHash: hashSecret(secret), language: actor.language, createdAt: NOW }
  await db()
    .insert(calendarFeeds)
    .values({ userId: sql`${actor.id}`, ...feed })
    .onConflictDoUpdate({ target: calendarFeeds.userId, set: feed })
  return { url: `${appUrl}api/public/calendar.ics?token=${secret}` }
}

export async function revokeFeed(actor: Actor): Promise<void> {
  await db().delete(calendarFeeds).where(isOf(actor))
}

/** The holder's unfinished tasks that have a date, as whole days, with the access that the holder has now. */
export async function writeCalendar(token: string, appUrl: string): Promise<string> {
  const { userId, language } = found(
    await db()
      .select()
      .from(calendarFeeds)
      .where(eq(calendarFeeds.secretHash, hashSecret(token))),
  )
  const user = await findActiveUser(eq(users.id, userId))
  if (!user) throw refusal('not_found', 'notFound')

  const { id, number, title, description, version, updatedAt } = tasks
  const rows = await db()
    .select({
      id,
      number,
      title,
      description,
      version,
      updatedAt,
      machineName,
      day: sql<string>`${tasks.dueDate}`,
    })
    .from(tasks)
    .where(
      and(
        visibleTasks(actorOf(user)),
        eq(tasks.assigneeId, userId),
        ne(tasks.status, 'done'),
        isNotNull(tasks.dueDate),
      ),
    )
    // If there are too many, those nearest to today are kept.
    .orderBy(sql`abs(${tasks.dueDate} - current_date)`, desc(number))
    .limit(LIMITS.calendarEntries)

  return ical({
    name: wording(language)('feedName'),
    prodId: { company: 'Millwright', product: 'Millwright', language: language.toUpperCase() },
    ttl: REFRESH_SECONDS,
    // With no time zone, the library reads each day in UTC, as `Date` does. So no day slips.
    events: rows.map((task) => ({
      id: task.id,
      sequence: task.version,
      stamp: new Date(task.updatedAt),
      allDay: true,
      start: new Date(task.day),
      end: new Date(plusDays(task.day, 1)),
      summary: `#${task.number} ${task.title}`,
      description: task.description,
      location: task.machineName,
      url: joinURL(appUrl, entityPath('task', task.id)),
    })),
  }).toString()
}
