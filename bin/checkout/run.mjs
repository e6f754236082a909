import { spawnSync } from 'node:child_process'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundledNode } from '../bundled-node.mjs'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/**
 * Runs a program in the checkout, and tells whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  const shell = process.platform === 'win32' && !program.endsWith('.exe')
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', shell, ...options }).status === 0
}

/**
 * Runs the command of an installed package on the bundled Node.
 * @param {string} script Its path under node_modules.
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function runTool(script, args, env = {}) {
  const PATH = dirname(bundledNode()) + delimiter + process.env.PATH
  return run(bundledNode(), [join(ROOT, 'node_modules', script), ...args], {
    env: { ...process.env, ...env, PATH },
  })
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message)
  process.exit(1)
}
