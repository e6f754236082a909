import type { z } from 'zod'
import type { MessageKey, Problem } from './problem'

const FORMAT_MESSAGES: Record<string, MessageKey> = { email: 'notAnEmail', guid: 'notAnId', url: 'notAUrl' }

/** Puts a zod issue in the app's own words. Parse with `reportInput`, which tells missing from mistyped. */
export function problemOfIssue(issue: z.core.$ZodIssue): Problem {
  if (issue.code === 'custom' && issue.params?.problem) return issue.params.problem
  if (issue.input === undefined || issue.input === null || issue.input === '') return { key: 'required' }

  switch (issue.code) {
    case 'too_small':
      return limitProblem(issue.origin, Number(issue.minimum), ['tooShort', 'tooFew', 'tooSmall'])
    case 'too_big':
      return limitProblem(issue.origin, Number(issue.maximum), ['tooLong', 'tooMany', 'tooBig'])
    case 'invalid_value':
      return { key: 'notAChoice', params: { choices: issue.values.join(', ') } }
    case 'invalid_format':
      return { key: FORMAT_MESSAGES[issue.format] ?? 'invalid' }
    case 'invalid_key':
      return { key: 'notAnId' }
    case 'invalid_type':
      return { key: 'wrongType', params: { expected: issue.expected } }
    case 'invalid_union': {
      // The alternative of the input's own type has the more telling problem.
      const issues = issue.errors.flat()
      const telling = issues.find(({ code, path }) => code !== 'invalid_type' || path.length > 0) ?? issues[0]
      return telling ? problemOfIssue(telling) : { key: 'invalid' }
    }
    default:
      return { key: 'invalid' }
  }
}

function limitProblem(
  origin: string,
  limit: number,
  [forText, forList, forNumber]: [MessageKey, MessageKey, MessageKey],
): Problem {
  if (origin === 'string') return { key: forText, params: { limit } }
  return { key: origin === 'array' ? forList : forNumber, params: { limit } }
}

/** The options of a zod `refine` that fails with one of the app's messages. */
export function failsWith(key: MessageKey, params?: Problem['params']): { params: { problem: Problem } } {
  return { params: { problem: { key, params } } }
}
