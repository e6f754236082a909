import type { ImportKind, RegisterKind } from '#shared/choices'
import type { Language } from '#shared/messages/problem'
import type { Question } from '#shared/schemas/imports'
import { describeProblem, wording } from '#server/platform/translate'
import type { KindGuess } from './guess-kind'
import type { Shape } from './shape'

export function askKind(kind: ImportKind, { jobs }: KindGuess, language: Language): Question {
  const say = wording(language)
  const offered: ImportKind[] = jobs ? [jobs, kind] : ['piece', 'machine', 'structure', 'task', 'plan']
  return {
    id: 'kind',
    column: null,
    message: say(jobs ? 'askJobs' : 'askKind'),
    choices: offered.map((value) => ({
      value,
      label: describeProblem({ key: 'itIs', params: { kind: say(`${value}List`) } }, language),
    })),
    suggested: jobs ?? kind,
  }
}

/** What the sheet looks like, where that is clearly not the kind that was chosen. */
export function findLikelierKind(chosen: RegisterKind, shape: Shape, guess: KindGuess): RegisterKind | null {
  const isReadSo =
    familyOf(guess.kind) === familyOf(chosen) ||
    (guess.kind === 'machine' && shape !== 'list') ||
    (guess.kind === 'structure' && shape === 'parts')
  return isReadSo || guess.jobs || guess.lead < 2 ? null : guess.kind
}

function familyOf(kind: ImportKind): ImportKind {
  return kind === 'composant' || kind === 'product' ? 'piece' : kind
}
