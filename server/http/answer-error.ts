import { setResponseHeader, setResponseStatus, type H3Event } from 'h3'
import { describeProblem, type Language } from '#shared/messages/problem'
import type { ErrorBody } from '#shared/schemas/common'
import { AppError, codeOf, conflict, ERROR_STATUSES, refusal, rootCause } from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { languageOf } from './language'

const UNIQUE_VIOLATION = '23505'
const DATABASE_AWAY = /^(ECONNREFUSED|ECONNRESET|EPIPE|CONNECT_TIMEOUT|CONNECTION_\w+|57P0\d|08\d{3})$/

/** Turns whatever a route threw into the API's error body, in the caller's language. */
export function answerError(event: H3Event, thrown: unknown): ErrorBody | undefined {
  const error = asAppError(event, thrown)
  if (event.node.res.headersSent) {
    // Half a file must not pass for a whole one.
    event.node.res.destroy()
    return undefined
  }
  // A browser that is still sending shows a network error, not our answer, unless its upload is read on.
  event.node.req.resume()
  if (error.code === 'too_many_requests')
    setResponseHeader(event, 'retry-after', Number(error.details?.retryAfter))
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
  const colon = language === 'fr' ? ' : ' : ': '
  const summary = errors.map(({ path, message }, index) => {
    const subject = inputs[index]?.label ?? path
    return subject ? subject + colon + message : message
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
