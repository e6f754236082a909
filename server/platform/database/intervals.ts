import { sql, type SQL } from 'drizzle-orm'

// By the database's clock, which all servers share.

export function inSeconds(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`
}

export function daysAgo(days: number): SQL {
  return sql`now() - make_interval(days => ${days})`
}
