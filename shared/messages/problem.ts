import { en } from './en'
import { fr } from './fr'

export const LANGUAGES = ['en', 'fr'] as const
export type Language = (typeof LANGUAGES)[number]

export type MessageKey = keyof typeof en

/** Something to tell the user, not yet in a language. */
export interface Problem {
  key: MessageKey
  params?: Record<string, string | number>
}

/** The result of reading what a user typed. */
export type Reading<T> = { ok: true; value: T } | { ok: false; problem: Problem }

export function accept<T>(value: T): Reading<T> {
  return { ok: true, value }
}

export function refuse(key: MessageKey, params?: Problem['params']): Reading<never> {
  return { ok: false, problem: { key, params } }
}

const MESSAGES: Record<Language, Record<MessageKey, string>> = { en, fr }

export function describeProblem({ key, params = {} }: Problem, language: Language): string {
  return MESSAGES[language][key].replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = params[name] ?? ''
    return typeof value === 'number' ? value.toLocaleString(language) : value
  })
}

/** Says the messages that take no parameter, in one language. */
export function wording(language: Language): (key: MessageKey) => string {
  return (key) => describeProblem({ key }, language)
}
