import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generateDrizzleJson, generateMigration } from 'drizzle-kit/api'
import { omit } from 'es-toolkit'
import { describe, expect, it } from 'vitest'
import { pluralRulesOf } from '#shared/messages/plurals'
import { ROLES } from '#shared/roles'
import * as tables from '#server/platform/database/tables'
import { describeProblem } from '#server/platform/translate'
import english from '../../locales/en.json'
import { ROOT } from '../support/server'

const filesOf = (pattern) => globSync(pattern, { cwd: ROOT }).map((file) => join(ROOT, file))
const sourceOf = (pattern) =>
  filesOf(pattern)
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n')

function flatten(messages, prefix = '') {
  return Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  )
}

describe('languages', () => {
  const placeholders = (messages) =>
    Object.fromEntries(
      flatten(messages).map(([key, text]) => [key, [...new Set(text.match(/\{\w+\}/g))].sort()]),
    )

  it.each(filesOf('locales/*.json'))('have the same keys and placeholders in %s', (file) => {
    expect(placeholders(JSON.parse(readFileSync(file, 'utf8')))).toEqual(placeholders(english))
  })

  it.each([
    ['en', [0, 1, 2], [1, 0, 1], 2],
    ['fr', [0, 1, 2, 1e6], [0, 0, 1, 1], 2],
    ['pl', [1, 2, 5, 22], [0, 1, 2, 1], 3],
  ])('choose the plural as %s does', (language, counts, forms, written) => {
    expect(counts.map((count) => pluralRulesOf([language])[language](count, written))).toEqual(forms)
  })

  it('give the server plurals and local numbers, and leave what users typed as it is', () => {
    const say = (count, language) =>
      describeProblem({ key: 'strandedValues', params: { count, name: '{a} | @:b' } }, language)
    expect(say(1, 'en')).toContain('1 stored value would no longer fit “{a} | @:b”')
    expect(say(1200, 'fr')).toMatch(/^1\s200 valeurs/)
  })

  it('hold no word of the server that it does not say', () => {
    const source = sourceOf('{server,shared}/**/*.ts')
    const keys = [...Object.keys(english.server), ...Object.keys(english.demo)]
    expect(keys.filter((key) => !source.includes(`'${key}'`) && !/List$/.test(key))).toEqual([])
  })

  it('hold each key that the app uses, and no other', () => {
    const keys = flatten(omit(english, ['languageName', 'server', 'demo'])).map(([key]) => key)
    const used = [...sourceOf('{app,shared/records}/**/*.{vue,ts}').matchAll(/\bt\(\s*(['`])(.+?)\1/g)].map(
      ([, , key]) => new RegExp(`^${key.replace(/\$\{.+?\}/g, '[\\w.]+')}$`),
    )
    expect(used.filter((pattern) => !keys.some((key) => pattern.test(key)))).toEqual([])
    expect(keys.filter((key) => !used.some((pattern) => pattern.test(key)))).toEqual([])
  })
})

it('has every route name its role', async () => {
  const files = filesOf('server/api/**/*.ts')
  expect(files.length).toBeGreaterThan(50)
  for (const file of files)
    expect([...ROLES, 'anyone'], file).toContain((await import(file)).default.route.role)
})

it('has migrations that match the schema', async () => {
  const latest = JSON.parse(readFileSync(filesOf('drizzle/meta/*_snapshot.json').sort().at(-1), 'utf8'))
  expect(
    await generateMigration(latest, generateDrizzleJson(tables, latest.id, undefined, 'snake_case')),
  ).toEqual([])
})

it('has no cycle among the files of the server and of shared', () => {
  const importsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/from '([#.][^']+)'/g)]
      .map(([, path]) => (path.startsWith('#') ? join(ROOT, path.slice(1)) : join(file, '..', path)))
      .flatMap((path) => [`${path}.ts`, `${path}/index.ts`].filter(existsSync))
  const cleared = new Set()
  function visit(file, above) {
    expect(above, 'these import each other').not.toContain(file)
    if (!cleared.has(file)) for (const next of importsOf(file)) visit(next, [...above, file])
    cleared.add(file)
  }
  for (const file of filesOf('{server,shared}/**/*.ts')) visit(file, [])
})
