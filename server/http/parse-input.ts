import type { z } from 'zod'
import { problemOfIssue } from '#shared/messages/schema-problems'
import { invalidInputs } from '#server/platform/errors'

/** Checks a part of a request, and refuses it with the path of each faulty input. */
export function parseInput<T>(schema: z.ZodType<T> | undefined, input: unknown): T {
  // With no schema, the route's type parameter defaults to `undefined`.
  if (!schema) return undefined as T
  const result = schema.safeParse(input, { reportInput: true })
  if (result.success) return result.data
  throw invalidInputs(
    result.error.issues.map((issue) => ({ path: issue.path.join('.'), problem: problemOfIssue(issue) })),
  )
}
