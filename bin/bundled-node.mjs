import { fork } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const OLDEST_NODE = 24

/** @returns {string} The Node that npm installed with the other dependencies. */
export function bundledNode() {
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
  return join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
}

/**
 * Runs a module in this process or, where the host's Node is too old, in a child that stands in for it.
 * @param {URL} entry
 */
export async function runOnBundledNode(entry) {
  if (Number.parseInt(process.versions.node) >= OLDEST_NODE) {
    await import(entry.href)
    return
  }
  if (!existsSync(bundledNode())) {
    console.error(
      `Millwright needs Node ${OLDEST_NODE}. This is Node ${process.versions.node}, and npm skipped the install script that fetches a newer one.\n` +
        `Run Millwright with Node ${OLDEST_NODE} or later, or install it again with --ignore-scripts=false and, on npm 12 only, --allow-scripts=node`,
    )
    process.exit(1)
  }
  // The channel that `fork` opens closes when this process is killed, which tells the child to stop.
  const child = fork(entry, process.argv.slice(2), { execPath: bundledNode() })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal))
  }
  child.on('exit', (status) => process.exit(status ?? 1))
}
