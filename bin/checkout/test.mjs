import { ensureChromium } from './chromium.mjs'
import { prepareCheckout } from './prepare.mjs'
import { runTool } from './run.mjs'

// `npm test -- api comments` runs one suite, and hands the rest to its runner.
const [suite, ...args] = process.argv.slice(2)

prepareCheckout()
const passed = [
  suite === 'e2e' ||
    runTool('vitest/vitest.mjs', [
      'run',
      ...(suite ? [suite] : ['unit', 'api']).map((name) => `--project=${name}`),
      ...args,
    ]),
  (suite && suite !== 'e2e') ||
    runTool('@playwright/test/cli.js', ['test', '--config=tests/e2e', ...args], {
      CHROMIUM_PATH: ensureChromium(),
    }),
]
process.exit(passed.every(Boolean) ? 0 : 1)
