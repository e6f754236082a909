import { setResponseHeader, setResponseStatus, type H3Event } from 'h3'
import type { Language } from '#shared/messages/problem'
import type { ErrorBody } from '#shared/schemas/common'
import {
  AppError,
  codeOf,
  conflict,
  ERROR_STATUSES,
  refusal,
  rootCause,
  UNIQUE_VIOLATION,
} from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { describeProblem } from '#server/platform/translate'
import { languageOf } from './language'

/**
 * The PostgreSQL errors of a lost race: a lock timed out, or a record that the action refers to was removed while it
 * waited.
 */
const LOST_A_RACE = ['55P03', '40P01', '23503']
const RETRY_AFTER_SECONDS = 5
const DATABASE_AWAY = /^(ECONNREFUSED|ECONNRESET|EPIPE|CONNECT_TIMEOUT|CONNECTION_\w+|57P0\d|08\d{3})$/

/** Turns whatever a route threw into the API's error body, in the caller's language. */
export function answerError(event: H3Event, thrown: unknown): ErrorBody | undefined {
  const error = asAppError(event, thrown)
  if (event.node.res.headersSent) {
    // The answer has begun. Breaking the connection keeps the client from taking a partial download for a whole one.
    event.node.res.destroy()
    return undefined
  }
  // The rest of an upload is read and discarded. Otherwise the browser shows a network error and not this answer.
  event.node.req.resume()
  if (error.details?.retryAfter) setResponseHeader(event, 'retry-after', Number(error.details.retryAfter))
  setResponseStatus(event, ERROR_STATUSES[error.code])
  return toBody(error, languageOf(event))
}

function asAppError(event: H3Event, thrown: unknown): AppError {
  if (thrown instanceof AppError) return thrown
  const cause = rootCause(thrown)
  if (codeOf(cause) === UNIQUE_VIOLATION)
    return String(cause).includes('_name_unique')
      ? conflict('name', 'nameTaken')
      : refusal('conflict', 'alreadyThere')
  if (LOST_A_RACE.includes(codeOf(cause) ?? ''))
    return new AppError('busy', { key: 'busy' }, [], { retryAfter: RETRY_AFTER_SECONDS })

  logFailure('A request failed.', cause, { requestId: event.context.requestId })
  return DATABASE_AWAY.test(codeOf(cause) ?? '')
    ? refusal('unavailable', 'unavailable')
    : refusal('unexpected', 'unexpected')
}

function toBody({ code, problem, inputs, details }: AppError, language: Language): ErrorBody {
  const errors = inputs.map(({ path, problem: cause }) => ({
    path,
    message: describeProblem(cause, language),
  }))
  const summary = errors.map(({ path, message }, index) => {
    const subject = inputs[index]?.label ?? path
    return subject
      ? describeProblem({ key: 'labelled', params: { label: subject, text: message } }, language)
      : message
  })
  return {
    statusCode: ERROR_STATUSES[code],
    code,
    message:
      code === 'invalid' && summary.length > 0 ? summary.join(' ') : describeProblem(problem, language),
    errors: errors.length > 0 ? errors : undefined,
    details,
  }
}
