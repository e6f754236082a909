import { sql, type SQL } from 'drizzle-orm'
import { downtimes, tasks } from '#server/platform/database/tables'
import type { Scope } from './scope'

// A figure and the list of the records behind it go by the same condition.

export function isClosedIn({ widest }: Scope): SQL {
  return sql`${tasks.completedAt} between ${widest.start} and ${widest.end}
    and ${tasks.completedAt} >= zone.months[1] and ${tasks.completedAt} < zone.months[cardinality(zone.months)]`
}

export const todayOnRow = ({ today }: Scope): SQL => today.onRow(sql`place.site_id`)

/** An open task is not late until its day has passed, and one that was cancelled was never to be done. */
export function isDueIn(scope: Scope): SQL {
  return sql`${tasks.type} = 'planned' and ${tasks.dueDate} between ${scope.from} and ${scope.to}
    and ${tasks.dropped} is distinct from 'cancelled' and (${tasks.status} = 'done' or ${tasks.dueDate} < ${todayOnRow(scope)})`
}

export function isOnTime({ from }: Scope): SQL {
  return sql`(${tasks.dropped} is null and ${tasks.completedAt} < zone.days[${tasks.dueDate} - ${from}::date + 2])`
}

/** A stop that has not ended lasts until now. */
export function mayBeStopIn({ widest }: Scope): SQL {
  return sql`${downtimes.trashId} is null and ${downtimes.startedAt} < ${widest.end}
    and coalesce(${downtimes.endedAt}, 'infinity') > ${widest.start} and coalesce(${downtimes.endedAt}, now()) >= ${downtimes.startedAt}`
}

export const STOP_SPAN = {
  start: sql<number>`round(date_part('epoch', ${downtimes.startedAt}) * 1000)`,
  end: sql<number>`round(date_part('epoch', coalesce(${downtimes.endedAt}, now())) * 1000)`,
}
