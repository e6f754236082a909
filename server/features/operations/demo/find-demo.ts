import { and, desc, eq, notExists, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { db } from '#server/platform/database/client'
import { changes, sites } from '#server/platform/database/tables'

export const DEMO_LOAD = 'demo.load'

const removal = alias(changes, 'removal')

/** The action that loaded the demo plant, unless the plant has been removed since. */
export async function findDemoLoad(): Promise<{ id: string } | undefined> {
  // Actions are indexed by date and not by name. The load ended just after it created its sites.
  const followsSite = sql`${changes.createdAt} between ${sites.createdAt} and ${sites.createdAt} + interval '10 minutes'`
  const [load] = await db()
    .select({ id: changes.id })
    .from(sites)
    .innerJoin(changes, followsSite)
    .where(
      and(
        eq(changes.action, DEMO_LOAD),
        notExists(db().select().from(removal).where(eq(removal.revertedId, changes.id))),
      ),
    )
    .orderBy(desc(changes.createdAt))
    .limit(1)
  return load
}
