import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fail, run, runTool } from './run.mjs'

// The headless shell is the quickest to open a page.
const HEADLESS_SHELL = 'chromium-headless-shell'
const NAMES = [HEADLESS_SHELL, 'chromium', 'chromium-browser', 'google-chrome']

/** @returns {string} The path of a Chromium, installed if need be; empty for Playwright's own. */
export function ensureChromium() {
  const found = process.env.CHROMIUM_PATH || onPath(NAMES)
  if (found) return found

  console.log('Installing Chromium for the browser tests.')
  if (process.getuid?.() === 0 && onPath(['apt-get'])) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    run('apt-get', ['update', '-qq'], { env })
    run('apt-get', ['install', '-qq', '--no-install-recommends', HEADLESS_SHELL, 'fonts-liberation'], { env })
    const installed = onPath(NAMES)
    if (installed) return installed
  }
  if (runTool('@playwright/test/cli.js', ['install', 'chromium'])) return ''
  return fail('Chromium could not be installed. Install it, or set CHROMIUM_PATH.')
}

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path))
}
