import type english from '../../locales/en.json'

/** The name of a file in `locales`, such as `fr`. */
export type Language = string

/** Every language's file has the keys of the English one. */
export type Messages = typeof english
export type MessageKey = keyof Messages['server']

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
