import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fail, ROOT, run } from './run.mjs'

/** Set while npm installs for us, so that the `prepare` script that it then runs does not start over. */
export const IS_INSTALLING = 'MILLWRIGHT_INSTALLING'

export function ensureInstalled() {
  if (isInstalled()) return
  console.log('Installing the dependencies. This takes a minute or two.')
  // npm must not run on the Node that it is about to replace.
  const PATH = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(join(ROOT, 'node_modules')))
    .join(delimiter)
  const flags = [
    // During `npm install --global` or `npm pack --dry-run`, npm hands its own options down.
    '--global=false',
    '--dry-run=false',
    `--prefix=${ROOT}`,
    '--include=dev',
    '--include=optional',
    '--ignore-scripts=false',
    '--no-audit',
    '--loglevel=error',
  ]
  if (!run('npm', ['ci', ...flags], { env: { ...process.env, PATH, [IS_INSTALLING]: '1' } })) {
    fail('The dependencies could not be installed. See the messages of npm above.')
  }
}

/** npm writes its own record of node_modules last, so an install that was cut short has none. */
function isInstalled() {
  const record = join('node_modules', '.package-lock.json')
  if (![record, join('node_modules', 'node', 'bin')].every((path) => existsSync(join(ROOT, path))))
    return false
  const installed = packagesOf(record)
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional, devOptional }]) =>
      path === '' || installed[path]?.version === version || (!installed[path] && (optional || devOptional)),
  )
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesOf(lockFile) {
  return JSON.parse(readFileSync(join(ROOT, lockFile), 'utf8')).packages
}
