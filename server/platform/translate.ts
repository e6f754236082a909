import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  compile,
  createCoreContext,
  registerMessageCompiler,
  resolveValue,
  translate as format,
  type CoreOptions,
  type Locale,
} from '@intlify/core-base'
import { mapValues, memoize, once } from 'es-toolkit'
import { pluralRulesOf } from '#shared/messages/plurals'
import type { Language, MessageKey, Messages, Problem } from '#shared/messages/problem'
import { packagePath } from './package-root'

// The server reads the same files as the browser, with the core of the same library.

registerMessageCompiler(compile)

export const DEFAULT_LANGUAGE = 'en'

export const languages = once((): Language[] =>
  readdirSync(packagePath('locales')).map((file) => file.replace(/\.json$/, '')),
)

type Words = NonNullable<CoreOptions['messages']>

const contextOf = memoize((language: Language) => {
  const { server, demo }: Messages = JSON.parse(
    readFileSync(join(packagePath('locales'), `${language}.json`), 'utf8'),
  )
  return createCoreContext<string, CoreOptions, Words, object, object, Locale>({
    locale: language as Locale,
    messages: { [language]: { server, demo } } as object as Words,
    messageResolver: resolveValue,
    pluralRules: pluralRulesOf([language]),
  })
})

/** The plural form is chosen by the `count` parameter, or else by `limit`. */
export function translate(language: Language, key: string, params: Problem['params'] = {}): string {
  const shown = mapValues(params, (value) =>
    typeof value === 'number' ? value.toLocaleString(language) : value,
  )
  const count = params.count ?? params.limit
  return String(format(contextOf(language), key, shown, typeof count === 'number' ? { plural: count } : {}))
}

export function describeProblem({ key, params }: Problem, language: Language): string {
  return translate(language, `server.${key}`, params)
}

/** Returns a function that translates messages with no parameters into one language. */
export function wording(language: Language): (key: MessageKey) => string {
  return (key) => describeProblem({ key }, language)
}
