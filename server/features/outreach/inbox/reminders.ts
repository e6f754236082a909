import { lt, sql } from 'drizzle-orm'
import { siteOfTask } from '#server/features/maintenance/tasks/task-place'
import { readActiveUsers } from '#server/features/plant/accounts/read-users'
import { readToday } from '#server/features/plant/sites/site-days'
import { db, inBackground, inTransaction } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { reminders, tasks, users } from '#server/platform/database/tables'
import type { Job } from '#server/platform/jobs'
import { notify } from './notify'

/** A task that is later than this is old news, as after an upgrade or an import. */
const LATEST_DAYS = 7

type Reminder = { userId: string; kind: 'due' | 'overdue'; recordIds: string[] }

/**
 * Tells each assignee once that a task is due, and once that it is overdue. The managers are told of a task that no
 * active user has.
 */
function remind(): Promise<void> {
  return inTransaction(async () => {
    const today = (await readToday()).onRow(siteOfTask)
    const fresh = await db().execute<Reminder>(sql`
      with told as (
        insert into ${reminders} (task_id, user_id, kind, due_date)
        select ${tasks.id}, ${users.id}, case when ${tasks.dueDate} < ${today} then 'overdue' else 'due' end, ${tasks.dueDate}
        from ${tasks}
        left join ${users} assignee on assignee.id = ${tasks.assigneeId} and assignee.active
        join ${users} on ${users.id} = assignee.id or assignee.id is null and ${users.active} and ${users.role} <> 'viewer'
        where ${tasks.status} <> 'done' and ${tasks.trashId} is null and ${tasks.heldAt} is null
          and ${tasks.dueDate} between ${today} - ${LATEST_DAYS}::int and ${today}
        on conflict do nothing returning *
      )
      select user_id as "userId", kind, json_agg(task_id order by task_id) as "recordIds" from told group by 1, 2`)
    const people = fresh.length > 0 ? await readActiveUsers() : []
    await notify(
      fresh.flatMap(({ userId, ...about }) =>
        people.filter(({ id }) => id === userId).map((user) => ({ user, ...about, actorId: null })),
      ),
    )
  })
}

export const reminderJob: Job<object> = {
  name: 'remind',
  cron: '*/15 * * * *',
  isSingle: true,
  run: () => inBackground(remind),
}

export async function forgetOldReminders(): Promise<void> {
  await db()
    .delete(reminders)
    .where(lt(reminders.dueDate, daysAgo(2 * LATEST_DAYS)))
}
