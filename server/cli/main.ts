import { defineCommand, runMain } from 'citty'
import { LANGUAGES } from '#shared/messages/problem'
import { version } from '../../package.json'
import { plainly } from './plainly'

// Each command loads only what it needs, so that a server does not carry the others in memory.
const serve = defineCommand({
  meta: { name: 'serve', description: 'Start Millwright, with its own database unless DATABASE_URL is set' },
  run: () => plainly(async () => (await import('./serve')).serve()),
})

const demo = defineCommand({
  meta: { name: 'demo', description: 'Load the demo plant into an empty Millwright' },
  args: {
    language: {
      type: 'enum',
      options: [...LANGUAGES],
      default: 'en',
      description: 'The language of its names',
    },
  },
  run: ({ args }) => plainly(async () => (await import('./demo')).demo(args.language)),
})

await runMain(
  defineCommand({
    meta: { name: 'millwright', version, description: 'The technical memory of a plant' },
    subCommands: { serve, demo },
  }),
)
