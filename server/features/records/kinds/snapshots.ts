import { sql, type Column, type SQL } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'

// History keeps each row as JSON, in `before` and `after`. These read one column from there, as text.

export function oldValue(column: Column): SQL {
  return sql.raw(`(before ->> '${snakeCase(column.name)}')`)
}

export function newValue(column: Column): SQL {
  return sql.raw(`(after ->> '${snakeCase(column.name)}')`)
}

/** A column of a row in history, such as `before`, read as an id. */
export function idInSnapshot(snapshot: SQL, key: string): SQL {
  return sql`(${snapshot} ->> ${snakeCase(key)}::text)::uuid`
}
