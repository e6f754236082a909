import { sql } from 'drizzle-orm'
import { uniqBy } from 'es-toolkit'
import { KINDS_OF_ROWS, kindOfTable, type EventType, type Kind, type LifeEvent } from '#shared/records/kinds'
import { inCamelCase, recordOfEntry } from '#server/features/records/kinds/record-tables'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { changeEntries, changes, events, items } from '#server/platform/database/tables'

export interface NewEvent {
  type: EventType
  recordId: string | null
  ownerId: string | null
}

type Row = Record<string, unknown>
type Entry = {
  table: string
  recordId: string
  ownerId: string
  itemKind: string | null
  before: Row | null
  after: Row | null
}

/** An action that wrote more rows than this gives `plant.changed` alone. */
const MOST_ENTRIES = 500

/**
 * Writes the events of the action under way. They are read from the rows that it wrote, so a task that becomes done is
 * `task.finished` by whichever route. It also dates the action by its end, so that history is in the order of effect.
 */
export async function writeEvents(only?: NewEvent): Promise<void> {
  const given = only ? [only] : eventsOf(await readEntries())
  await db().execute(sql`
    with dated as (update ${changes} set created_at = clock_timestamp() where ${changes.id} = current_change())
    insert into ${events} (change_id, type, record_id, owner_id)
    select current_change(), * from ${recordset('given', { type: 'text', recordId: 'uuid', ownerId: 'uuid' }, given)}`)
}

/**
 * The rows that the action wrote. Those that belong to a record that was created, deleted, restored or purged are
 * left out, since that record's event covers them.
 */
function readEntries(): Promise<Entry[]> {
  return db().execute<Entry>(sql`
    with written as (select * from ${changeEntries} where ${changeEntries.changeId} = current_change()), whole as (
      select row_id, table_name from written where row_id = owner_id
        and (before is null or after is null or before ->> 'trash_id' is distinct from after ->> 'trash_id')
    ), purged as (select id from written where after is null and before ->> 'trash_id' = row_id::text)
    select *, (select ${items.kind} from ${items} where ${items.id} = "recordId") as "itemKind" from (
      select table_name as table, ${recordOfEntry} as "recordId", owner_id as "ownerId", before, after from written
      where case when exists (select from purged) then id in (select id from purged)
        else row_id = owner_id or owner_id not in (select row_id from whole) end
      order by id limit ${MOST_ENTRIES + 1}
    ) entries`)
}

function eventsOf(entries: Entry[]): NewEvent[] {
  if (entries.length > MOST_ENTRIES) return [{ type: 'plant.changed', recordId: null, ownerId: null }]
  const all = entries.flatMap((entry) => {
    const kind = kindOfTable(entry.table)
    const { recordId, ownerId } = entry
    return kind ? typesOf(kind, entry).map((type) => ({ type, recordId, ownerId })) : []
  })
  // A record that was created or removed gets no `updated` event as well.
  const isSuperseded = ({ type, recordId }: NewEvent): boolean =>
    type.endsWith('.updated') &&
    all.some(
      (other) => other.recordId === recordId && /\.(created|deleted|restored|purged)$/.test(other.type),
    )
  return uniqBy(all, (event) => Object.values(event).join()).filter((event) => !isSuperseded(event))
}

function typesOf(kind: Kind, entry: Entry): EventType[] {
  const [before, after] = [entry.before && inCamelCase(entry.before), entry.after && inCamelCase(entry.after)]
  const row = { ...before, ...after }
  const [, recordKey = kind.key] = Object.entries(kind.partOf ?? {}).find(([column]) => row[column]) ?? []
  const { types = [] } = KINDS_OF_ROWS.find(({ key }) => key === recordKey) ?? {}
  const type = types.length > 1 ? (entry.itemKind ?? (kind.types && row.kind)) : types[0]
  const own = Object.entries(kind.events ?? {}).filter(
    ([, happened]) => after && happened(before ?? {}, after),
  )
  // Both halves of each name come from the declarations that `EventType` is made of.
  return [
    ...(type ? [`${String(type)}.${kind.partOf ? 'updated' : lifeEventOf(before, after)}`] : []),
    ...own.map(([name]) => name),
  ] as EventType[]
}

function lifeEventOf(before: Row | null, after: Row | null): LifeEvent {
  if (!before) return 'created'
  if (!after) return before.trashId ? 'purged' : 'deleted'
  if (before.trashId === after.trashId) return 'updated'
  return after.trashId ? 'deleted' : 'restored'
}
