import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generateDrizzleJson, generateMigration } from 'drizzle-kit/api'
import { describe, expect, it } from 'vitest'
import { en as serverEnglish } from '#shared/messages/en'
import { fr as serverFrench } from '#shared/messages/fr'
import { ROLES } from '#shared/roles'
import * as tables from '#server/platform/database/tables'
import english from '../../app/locales/en.json'
import french from '../../app/locales/fr.json'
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

  it('have the same keys and placeholders', () => {
    expect(placeholders(french)).toEqual(placeholders(english))
    expect(placeholders(serverFrench)).toEqual(placeholders(serverEnglish))
  })

  it('hold each key that the app uses, and no other', () => {
    const keys = flatten(english).map(([key]) => key)
    const used = [...sourceOf('app/**/*.{vue,ts}').matchAll(/\bt\(\s*(['`])(.+?)\1/g)].map(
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
