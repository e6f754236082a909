import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { newFolder, ROOT, runCommand } from '../support/server'

export const RELEASES_FOLDER = join(ROOT, 'tests/releases')

/** Links in answers then read the same on any port. */
export const FIXED_ADDRESS = { MILLWRIGHT_PUBLIC_URL: 'http://plant.test' }

export const checksumOf = (bytes) => createHash('sha256').update(bytes).digest('hex')

export function listReleases() {
  return readdirSync(RELEASES_FOLDER)
    .filter((name) => /^\d+$/.test(name))
    .map((version) => {
      const pathOf = (name) => join(RELEASES_FOLDER, version, name)
      const unpacked = (name) => brotliDecompressSync(readFileSync(pathOf(`${name}.br`)))
      return {
        version,
        backup: pathOf('backup.zip'),
        promised: JSON.parse(readFileSync(pathOf('release.json'), 'utf8')),
        openapi: () => JSON.parse(unpacked('openapi.json')),
        answers: () => JSON.parse(unpacked('answers.json')),
        /** A new copy of the data folder, as that release left it. */
        dataFolder() {
          const folder = newFolder()
          execFileSync('tar', ['-x', '-C', folder], { input: unpacked('data-folder.tar') })
          return folder
        },
      }
    })
}

export function migrationChecksums() {
  const folder = join(ROOT, 'drizzle')
  const { entries } = JSON.parse(readFileSync(join(folder, 'meta/_journal.json'), 'utf8'))
  return entries.map(({ tag, when }) => ({
    tag,
    when,
    sha256: checksumOf(readFileSync(join(folder, `${tag}.sql`))),
  }))
}

export function settingNames() {
  const source = readFileSync(join(ROOT, 'server/platform/settings.ts'), 'utf8')
  return [...new Set(source.match(/(?<=^\s+)[A-Z][A-Z\d_]+(?=: )/gm))].sort()
}

/** Each command, with the flags that its help lists. */
export async function commandFlags() {
  const helpOf = async (...words) => (await runCommand([...words, '--help'], { NO_COLOR: '1' })).output
  const commands = /millwright ([\w|-]+\|[\w-]+)/.exec(await helpOf())[1].split('|')
  const flags = {}
  for (const command of commands) flags[command] = [...new Set((await helpOf(command)).match(/--[\w-]+/g))]
  return flags
}
