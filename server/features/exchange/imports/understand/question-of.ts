import type { Language, Problem } from '#shared/messages/problem'
import type { Question } from '#shared/schemas/imports'
import { describeProblem } from '#server/platform/translate'
import type { Column } from './column'

export interface Asked {
  id: string
  /** It may name the column, as `{column}`. */
  message: Problem
  choices: readonly (readonly [string, Problem])[]
  suggested: string | undefined
  column: Column | undefined
}

/** Puts a question and its choices into words. */
export function questionOf(
  { id, message: { key, params }, choices, suggested, column }: Asked,
  language: Language,
): Question {
  return {
    id,
    column: column?.label ?? null,
    message: describeProblem({ key, params: { ...params, column: column?.label ?? '' } }, language),
    choices: choices.map(([value, label]) => ({ value, label: describeProblem(label, language) })),
    suggested: suggested ?? null,
  }
}
