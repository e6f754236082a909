import { snakeCase } from '../text/snake-case'
import type { Declaration, PartKind, RecordKind } from './declaration'
import { TABLES } from './tables'

// What follows from the declarations, for the server and the browser alike.

type Declared = (typeof TABLES)[keyof typeof TABLES]
type TypesOf<Kind> = Kind extends { types: readonly (infer Type)[] } ? Type : never
type EventsOf<Kind> = Kind extends { events: infer Events } ? keyof Events : never

export type RecordType = TypesOf<Declared>
export type TrashType = TypesOf<Extract<Declared, { trash: true }>>

/** A declaration, with the key and the SQL name of its table. What only the other sort of table has is undefined. */
export type Kind = Partial<RecordKind & PartKind> & { key: string; table: string }

export const KINDS_OF_ROWS: Kind[] = Object.entries<Declaration>(TABLES).flatMap(([key, declaration]) =>
  declaration === 'internal' ? [] : { ...declaration, key, table: snakeCase(key) },
)

/** `table` is its SQL name, as history has it. */
export function kindOfTable(table: string): Kind | undefined {
  return KINDS_OF_ROWS.find((kind) => kind.table === table)
}

export function kindOfType(type: string): Kind | undefined {
  return KINDS_OF_ROWS.find(({ types }) => types?.includes(type))
}

// These lists hold exactly the literals of the declarations, which `Kind` widens to strings.
const typesWhere = (test: (kind: Kind) => unknown): string[] =>
  KINDS_OF_ROWS.filter(test).flatMap(({ types = [] }) => types)
export const RECORD_TYPES = typesWhere(() => true) as RecordType[]
export const TRASH_TYPES = typesWhere(({ trash }) => trash) as TrashType[]

/**
 * Plain edits, merges and dropped folders can be reverted. Deleting is undone from the trash, an import from its page, a field by
 * editing it.
 */
export function isRevertible(action: string): boolean {
  const [type = '', verb] = action.split('.')
  return (
    action === 'batch.file' || verb === 'merge' || (verb === 'update' && kindOfType(type)?.revert === 'edits')
  )
}

export const LIFE_EVENTS = ['created', 'updated', 'deleted', 'restored', 'purged'] as const
export type LifeEvent = (typeof LIFE_EVENTS)[number]

/** Each of these events stands for a change to too many records to give one event each. */
export const BULK_EVENTS = ['import.committed', 'import.undone', 'plant.changed'] as const

/** These change no record, and only administrators see them. */
export const SERVER_EVENTS = ['backup.failed'] as const

export type EventType =
  `${RecordType}.${LifeEvent}` | EventsOf<Declared> | (typeof BULK_EVENTS | typeof SERVER_EVENTS)[number]
export const EVENT_TYPES = [
  ...RECORD_TYPES.flatMap((type) => LIFE_EVENTS.map((event) => `${type}.${event}`)),
  ...KINDS_OF_ROWS.flatMap(({ events = {} }) => Object.keys(events)),
  ...BULK_EVENTS,
  ...SERVER_EVENTS,
] as EventType[]
