import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { TIMELINE_KINDS } from '#shared/choices'
import type { Page } from '#shared/schemas/common'
import type { TimelineLine, TimelineQuery } from '#shared/schemas/timeline'
import { taskColumns } from '#server/features/maintenance/tasks/task-columns'
import type { Actor } from '#server/features/records/access/actor'
import { findItem } from '#server/features/records/access/find-records'
import { LINK_NAME } from '#server/features/records/access/owner-columns'
import { db } from '#server/platform/database/client'
import { countRows, limitTo } from '#server/platform/database/lists'
import { isoText, nameIn } from '#server/platform/database/subquery'
import {
  changeEntries,
  changes,
  downtimes,
  fieldOptions,
  fields,
  links,
  replacements,
  tasks,
  users,
} from '#server/platform/database/tables'
import { linkedRecord } from '#server/features/catalog/fields/value-columns'

interface Source {
  /** Selects the `id`, `entry_id` and `at` of each of a machine's lines. */
  keys: (machineId: string) => SQL
  /** The rest of one line as JSON, given its keys as `line`. */
  details: SQL
}

function jsonOf(members: Record<string, SQLWrapper>): SQL {
  const pairs = Object.entries(members).map(([key, value]) => sql`${sql.raw(`'${key}'`)}, ${value}`)
  return sql`json_build_object(${sql.join(pairs, sql`, `)})`
}

function onLink(linkId: SQLWrapper): Record<string, SQLWrapper> {
  return { linkId, linkName: sql`(select ${LINK_NAME} from ${links} where ${links.id} = ${linkId})` }
}

function taskSource(condition: SQL, at: SQLWrapper): Source {
  const { number, title, status, cause } = tasks
  return {
    keys: (machineId) => sql`select ${tasks.id}, 0::bigint, ${at} from ${tasks}
      where ${tasks.machineId} = ${machineId} and ${tasks.trashId} is null and ${condition}`,
    details: sql`select ${jsonOf({
      ...{ number, title, status, cause, ...onLink(tasks.linkId) },
      outcome: taskColumns.outcome,
      personName: sql`coalesce(${nameIn(users, sql`coalesce(${tasks.completedBy}, ${tasks.assigneeId})`)}, ${tasks.assigneeText})`,
    })} from ${tasks} where ${tasks.id} = line.id`,
  }
}

const stops: Source = {
  keys: (machineId) => sql`select ${downtimes.id}, 0::bigint, ${downtimes.startedAt} from ${downtimes}
    where ${downtimes.machineId} = ${machineId} and ${downtimes.trashId} is null`,
  details: sql`select ${jsonOf({
    ...{ linkId: sql`null`, linkName: sql`null`, planned: downtimes.planned, note: downtimes.note },
    endedAt: isoText(downtimes.endedAt),
    personName: nameIn(users, downtimes.createdBy),
  })} from ${downtimes} where ${downtimes.id} = line.id`,
}

const liveLinksOf = (machineId: string): SQL =>
  sql`(select ${links.id} from ${links} where ${links.machineId} = ${machineId} and ${links.trashId} is null)`

const replaced: Source = {
  keys: (
    machineId,
  ) => sql`select ${replacements.id}, 0::bigint, ${replacements.replacedAt} from ${replacements}
    where ${replacements.linkId} in ${liveLinksOf(machineId)}`,
  details: sql`select ${jsonOf({
    ...{ previousName: replacements.previousName, note: replacements.note, ...onLink(replacements.linkId) },
    personName: nameIn(users, replacements.replacedBy),
  })} from ${replacements} where ${replacements.id} = line.id`,
}

/** The values that a record starts with are no change, and neither is a conversion that follows an edit of their field. */
const SETS_NOTHING_ANEW = String.raw`\.(create|clone|duplicate|apply)$|^(field|category|demo|trash)\.`

const idInEntry = (column: string): SQL =>
  sql`(coalesce(${changeEntries.after}, ${changeEntries.before}) ->> ${column}::text)::uuid`

function valueIn(snapshot: SQLWrapper): SQL {
  const cells = ['text_value', 'number_value', 'boolean_value', 'date_value'].map(
    (cell) => sql`${snapshot} ->> ${cell}::text`,
  )
  return sql`coalesce(${sql.join(cells, sql`, `)}, ${linkedRecord(sql`(${snapshot} ->> 'record_id')::uuid`)} ->> 'name',
    (select ${fieldOptions.label} from ${fieldOptions} where ${fieldOptions.id} = (${snapshot} ->> 'option_id')::uuid))`
}

const [edit, editAction] = [alias(changeEntries, 'edit'), alias(changes, 'edit_action')]

/** The field as it was then: as its next edit found it, or else as it is. 3.5 bar must not be shown as 3.5 kPa. */
const FIELD_THEN = sql`coalesce((
  select ${edit.before} from ${changeEntries} ${edit} join ${changes} ${editAction} on ${editAction.id} = ${edit.changeId}
  where ${edit.ownerId} = coalesce(${fields.machineId}, ${fields.id}) and ${edit.rowId} = ${fields.id} and ${editAction.createdAt} > line.at
  order by ${editAction.createdAt}, ${edit.id} limit 1), ${jsonOf({ type: fields.type, unit: fields.unit })})`

const settings: Source = {
  keys: (machineId) => sql`select ${changes.id}, ${changeEntries.id}, ${changes.createdAt}
    from ${changeEntries} join ${changes} on ${changes.id} = ${changeEntries.changeId}
    where ${changeEntries.ownerId} = ${machineId} and ${changeEntries.tableName} = 'field_values' and ${changes.action} !~ ${SETS_NOTHING_ANEW}
      and ${idInEntry('field_id')} in (select ${fields.id} from ${fields} where ${fields.trashId} is null)
      and (${idInEntry('link_id')} is null or ${idInEntry('link_id')} in ${liveLinksOf(machineId)})`,
  details: sql`select ${jsonOf({
    ...onLink(idInEntry('link_id')),
    ...{ fieldName: fields.name, type: sql`field_then ->> 'type'`, unit: sql`field_then ->> 'unit'` },
    ...{ before: valueIn(changeEntries.before), after: valueIn(changeEntries.after) },
    personName: nameIn(users, changes.actorId),
  })} from ${changeEntries} join ${changes} on ${changes.id} = ${changeEntries.changeId}
    join ${fields} on ${fields.id} = ${idInEntry('field_id')} cross join lateral (select ${FIELD_THEN} as field_then) past
    where ${changeEntries.changeId} = line.id and ${changeEntries.id} = line.entry_id`,
}

const SOURCES: Record<TimelineLine['kind'], Source> = {
  fault: taskSource(sql`${tasks.type} = 'fault'`, tasks.createdAt),
  job: taskSource(sql`${tasks.type} <> 'fault'`, sql`coalesce(${tasks.completedAt}, ${tasks.createdAt})`),
  stop: stops,
  replacement: replaced,
  setting: settings,
}

/** All that happened to a machine, the latest first. */
export async function readTimeline(
  actor: Actor,
  machineId: string,
  query: TimelineQuery,
): Promise<Page<TimelineLine>> {
  await findItem(actor, 'machine', machineId)
  const { page, itemsPerPage, countUpTo } = query
  const kinds = TIMELINE_KINDS.filter((kind) => query.kind.length === 0 || query.kind.includes(kind))
  const keys = kinds.map(
    (kind) =>
      sql`select ${kind}::text as kind, * from (${SOURCES[kind].keys(machineId)}) keys (id, entry_id, at)`,
  )
  const lines = sql`(${sql.join(keys, sql` union all `)}) line`
  const details = kinds.map((kind) => sql`when ${kind} then (${SOURCES[kind].details})`)
  const order = sql`order by at desc, kind desc, id, entry_id`

  // The page is chosen first, so that details are gathered for its lines alone.
  const [rows, totalItems] = await Promise.all([
    db().execute<{ line: TimelineLine }>(sql`
      select (case kind ${sql.join(details, sql` `)} end)::jsonb || jsonb_build_object('kind', kind, 'id', id, 'at', ${isoText(sql`at`)}) as line
      from (select * from ${lines} ${order} ${limitTo(itemsPerPage, (page - 1) * itemsPerPage)}) line ${order}`),
    countRows({ from: lines }, countUpTo),
  ])
  return { items: rows.map(({ line }) => line), totalItems, page, itemsPerPage }
}
