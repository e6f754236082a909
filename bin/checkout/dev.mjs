import { runOnBundledNode } from '../bundled-node.mjs'
import { ensureInstalled } from './install.mjs'
import { bundleCommand } from './prepare.mjs'

ensureInstalled()
bundleCommand('server/cli/dev.ts', '.cache/cli')
await runOnBundledNode(new URL('../../.cache/cli/dev.mjs', import.meta.url))
