import { and, eq, inArray, notInArray, sql, type SQL } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import { LIMITS } from '#shared/limits'
import type { Page } from '#shared/schemas/common'
import { isRevertible } from '#shared/records/kinds'
import type { HistoryChange, HistoryQuery } from '#shared/schemas/history'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { inCamelCase, RECORD_TABLES } from '#server/features/records/kinds/record-tables'
import { idInSnapshot } from '#server/features/records/kinds/snapshots'
import { db } from '#server/platform/database/client'
import { countOf, ordering, paginate } from '#server/platform/database/lists'
import { aliases, changeEntries, changes, users } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { namedLike, ofRecord } from './history-filters'
import { narrowActions } from './narrow-actions'
import { unpacked } from './packs'
import { namesOf } from './record-names'

const ADMIN_TABLES = RECORD_TABLES.filter(({ adminOnly }) => adminOnly).map(({ table }) => table)
const DECIMAL_COLUMNS = RECORD_TABLES.flatMap(({ columns }) =>
  Object.entries(columns).flatMap(([key, column]) =>
    column.getSQLType() === 'numeric' ? snakeCase(key) : [],
  ),
)

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g

type Entry = HistoryChange['entries'][number]

/** The actions that touched a record, or the whole plant, newest first. */
export async function listHistory(actor: Actor, query: HistoryQuery): Promise<Page<HistoryChange>> {
  const { action, createdAt } = changes
  const filters = [
    query.entityId && (await ofRecord(query.entityId)),
    query.q && (await namedLike(query.q)),
  ].filter((filter) => typeof filter === 'object')
  const ofThisChange = and(
    eq(changeEntries.changeId, changes.id),
    ...filters.map(({ entries }) => entries),
    visibleEntries(actor),
  )
  // `offset 0` makes it one lookup for each action. Left to choose, the planner misjudges the site limits and reads every
  // entry, which pays only where every action is needed: for an exact count, or an order that has no index.
  const isShown = (readsAll: boolean): SQL =>
    sql`exists (select from ${changeEntries} where ${ofThisChange} ${readsAll && !filters[0] ? sql`` : sql`offset 0`})`
  const sort = query.sort ?? '-createdAt'
  const narrowed = filters[0] && (await narrowActions(filters[0].candidates, isShown(false), query))
  const shownRows = {
    from: unpacked(ofThisChange),
    where: and(sql`true`, ...filters.map(({ rows }) => rows)),
  }

  const page = await paginate(
    query,
    db()
      .select({
        id: changes.id,
        action,
        actorId: changes.actorId,
        actorName: users.name,
        createdAt,
        totalEntries:
          filters[0] || query.countUpTo ? countOf(shownRows, query.countUpTo) : sizeOf(ofThisChange),
        entries: subquery(sql<Entry[]>`(
          select coalesce(json_agg(entry), '[]') from (
            select ${changeEntries.tableName} as table, ${changeEntries.rowId} as id, ${changeEntries.ownerId} as "ownerId",
              ${withExactDecimals(sql`before`)} as before, ${withExactDecimals(sql`after`)} as after
            from ${shownRows.from} where ${shownRows.where} limit ${LIMITS.examples}
          ) entry
        )`),
      })
      .from(changes)
      .leftJoin(users, eq(users.id, changes.actorId))
      .where(and(narrowed?.listed, isShown(!sort.endsWith('createdAt'))))
      .orderBy(...ordering(sort, { name: users.name, action, createdAt }, createdAt, changes.id)),
    { from: changes, where: and(narrowed?.counted, isShown(!query.countUpTo)) },
  )
  const idsOf = (entries: Entry[]): string[] => [...new Set(JSON.stringify(entries).match(UUID))]
  const names = await namesOf(actor, idsOf(page.items.flatMap(({ entries }) => entries)))
  const standing = await standingMerges(page.items.filter(isMerge).map(({ id }) => id))
  return {
    ...page,
    items: page.items.map((change) => ({
      ...change,
      revertible: isMerge(change) ? standing.includes(change.id) : isRevertible(change.action),
      entries: change.entries.map(({ before, after, ...entry }) => ({
        ...entry,
        before: before && inCamelCase(before),
        after: after && inCamelCase(after),
      })),
      names: Object.fromEntries(idsOf(change.entries).flatMap((id) => (names[id] ? [[id, names[id]]] : []))),
    })),
  }
}

/** How many rows the entries stand for, without unpacking them. */
function sizeOf(entries: SQL | undefined): SQL<number> {
  return subquery(
    sql`(select sum(coalesce(${changeEntries.packSize}, 1))::int from ${changeEntries} where ${entries})`,
  )
}

function visibleEntries(actor: Actor): SQL | undefined {
  return and(
    ownerIsVisible(actor, changeEntries.ownerId),
    actor.siteIds ? isNotOfHiddenTask(actor) : undefined,
    actor.role === 'admin' ? undefined : notInArray(changeEntries.tableName, ADMIN_TABLES),
  )
}

/** A movement of stock names the task that it was for, which may be on another site. */
function isNotOfHiddenTask(actor: Actor): SQL {
  const taskId = idInSnapshot(sql`coalesce(${changeEntries.before}, ${changeEntries.after})`, 'taskId')
  return sql`(${changeEntries.tableName} <> 'stock_movements' or ${taskId} is null or ${ownerIsVisible(actor, taskId)})`
}

/** Decimals become strings, as everywhere on the wire: parsed as JSON numbers they would lose digits. */
function withExactDecimals(snapshot: SQL): SQL {
  return sql`(
    select jsonb_object_agg(key, case when key in ${DECIMAL_COLUMNS} then to_jsonb(value::text) else value end)
    from jsonb_each(${snapshot}::jsonb)
  )`
}

const isMerge = ({ action }: { action: string }): boolean => action.endsWith('.merge')

/** Those of some merges that have not been undone, and so still have their aliases. */
async function standingMerges(ids: string[]): Promise<string[]> {
  if (ids.length === 0) return []
  const rows = await db().select({ id: aliases.changeId }).from(aliases).where(inArray(aliases.changeId, ids))
  return rows.map(({ id }) => id)
}
