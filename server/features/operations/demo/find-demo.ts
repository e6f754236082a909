import { sql } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { changes, sites } from '#server/platform/database/tables'

export const DEMO_LOAD = 'demo.load'

/** The action that loaded the demo plant, unless the plant has been removed since. */
export async function findDemoLoad(): Promise<{ id: string } | undefined> {
  // Actions are indexed by date and not by name. The load ended just after it created its sites.
  // `offset 0` keeps it a lookup for each site, where the planner would read all actions from the newest.
  const [load] = await db().execute<{ id: string }>(sql`
    select load.id from ${sites}, lateral (
      select ${changes.id}, ${changes.createdAt} from ${changes}
      where ${changes.createdAt} between ${sites.createdAt} and ${sites.createdAt} + interval '10 minutes'
        and ${changes.action} = ${DEMO_LOAD} offset 0) load
    where not exists (select from ${changes} where ${changes.revertedId} = load.id)
    order by load.created_at desc limit 1`)
  return load
}
