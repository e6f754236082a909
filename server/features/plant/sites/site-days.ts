import { isNotNull, sql, type SQL } from 'drizzle-orm'
import { dayIn, localTimeZone } from '#shared/time-zones'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { sites } from '#server/platform/database/tables'

export interface SiteCalendar {
  today: string
  dayOf: (moment: string) => string
}

/** Which day it is on each site. A site with no time zone, and what is on no site, go by the server's. */
export interface Today {
  on: (siteId: string | null) => string
  zoneOf: (siteId: string | null) => string
  calendarOf: (siteId: string | null) => SiteCalendar
  /** As `on`, in SQL. */
  onRow: (siteId: SQL) => SQL
}

/** The days are worked out here, since PostgreSQL may lack a zone that a browser names, such as Asia/Calcutta. */
export async function readToday(): Promise<Today> {
  const now = new Date()
  const ownZone = localTimeZone()
  const usual = dayIn(ownZone, now)
  const zoned = await db()
    .select({ id: sites.id, timeZone: sql<string>`${sites.timeZone}` })
    .from(sites)
    .where(isNotNull(sites.timeZone))
  const others = zoned
    .map(({ id, timeZone }) => ({ id, day: dayIn(timeZone, now) }))
    .filter(({ day }) => day !== usual)

  const on = (siteId: string | null): string => others.find(({ id }) => id === siteId)?.day ?? usual
  const zoneOf = (siteId: string | null): string => zoned.find(({ id }) => id === siteId)?.timeZone ?? ownZone
  return {
    on,
    zoneOf,
    calendarOf: (siteId) => ({
      today: on(siteId),
      dayOf: (moment) => dayIn(zoneOf(siteId), new Date(moment)),
    }),
    onRow(siteId) {
      const cases = [...Map.groupBy(others, ({ day }) => day)].map(
        ([day, group]) =>
          sql`case when ${anyOf(
            siteId,
            group.map(({ id }) => id),
          )} then ${day}::date end, `,
      )
      return sql`coalesce(${sql.join(cases)} ${usual}::date)`
    },
  }
}
