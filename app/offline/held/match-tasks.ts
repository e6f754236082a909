import type { Task } from '#shared/schemas/tasks'
import { matcherOf, searchableText } from './match-text'

const EQUAL_KEYS = [
  'status',
  'type',
  'priority',
  'assigneeId',
  'machineId',
  'linkId',
  'siteId',
  'planId',
  'overdue',
  'onHold',
] as const

/** A filter that names no value lets all pass. */
export function passesFilter(filter: Query[string], value: unknown): boolean {
  const wanted = [filter ?? []].flat().map(String)
  return wanted.length === 0 || wanted.includes(String(value))
}

export function textOfTask({ number, title, description, machineName }: Task): string {
  return searchableText([`#${number}`, title, description, machineName])
}

/** Whether a task passes the filters of a list, as the server's route has them. */
export function matchesTaskQuery(task: Task, query: Query): boolean {
  const { dueFrom, dueTo, q } = query
  return (
    EQUAL_KEYS.every((key) => passesFilter(query[key], task[key])) &&
    (!dueFrom || (task.dueDate !== null && task.dueDate >= String(dueFrom))) &&
    (!dueTo || (task.dueDate !== null && task.dueDate <= String(dueTo))) &&
    (!q || matcherOf(String(q))(textOfTask(task)))
  )
}
