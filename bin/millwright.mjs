#!/usr/bin/env node
// Plain JavaScript that Node 20 can run, before anything is installed or built.
import { existsSync } from 'node:fs'
import { runOnBundledNode } from './bundled-node.mjs'

if (existsSync(new URL('checkout', import.meta.url))) {
  const { prepareCheckout } = await import('./checkout/prepare.mjs')
  prepareCheckout()
}
await runOnBundledNode(new URL('../.output/cli/main.mjs', import.meta.url))
