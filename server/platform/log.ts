import { codeOf, rootCause } from './errors'
import { settings } from './settings'

const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const
type Level = (typeof LOG_LEVELS)[number]

/** One line of JSON on standard output. Callers pass no body, header or query: that is where secrets are. */
export function log(level: Level, message: string, details: Record<string, unknown> = {}): void {
  if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(settings().logLevel)) return
  console.log(JSON.stringify({ time: new Date(), level, message, ...details }))
}

export function logFailure(message: string, error: unknown, details?: Record<string, unknown>): void {
  // The root cause alone: Drizzle's wrapper spells out the parameters of the query.
  const cause = rootCause(error)
  log('error', message, {
    ...details,
    code: codeOf(cause),
    error: Object(cause).stack ?? String(cause),
  })
}
