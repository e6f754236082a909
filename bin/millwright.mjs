#!/usr/bin/env node
// Plain JavaScript that Node 20 can run, before anything is installed or built.
import { existsSync } from 'node:fs'
import { runOnBundledNode } from './bundled-node.mjs'

if (existsSync(new URL('checkout', import.meta.url))) {
  const { prepareCheckout } = await import('./checkout/prepare.mjs')
  prepareCheckout()
}
const command = new URL('../.output/cli/main.mjs', import.meta.url)
if (!existsSync(command)) {
  console.error(
    'This Millwright was installed without being built, because npm skipped its scripts.\n' +
      'In a checkout, run `npm pack`, then install the file that it writes: npm install --global ./millwright-*.tgz',
  )
  process.exit(1)
}
await runOnBundledNode(command)
