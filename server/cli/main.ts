import { defineCommand, runMain } from 'citty'
import { languages } from '#server/platform/translate'
import { version } from '../../package.json'
import { runAndReportErrors } from './run-command'

// Each command loads only what it needs, so that a server does not carry the others in memory.
const serve = defineCommand({
  meta: { name: 'serve', description: 'Start Millwright, with its own database unless DATABASE_URL is set' },
  run: () => runAndReportErrors(async () => (await import('./serve')).serve()),
})

const demo = defineCommand({
  meta: { name: 'demo', description: 'Load the demo plant into an empty Millwright' },
  args: {
    language: {
      type: 'enum',
      options: languages(),
      default: 'en',
      description: 'The language of its names',
    },
  },
  run: ({ args }) => runAndReportErrors(async () => (await import('./demo')).demo(args.language)),
})

const maintenance = (): Promise<typeof import('./maintenance')> => import('./maintenance')

const backup = defineCommand({
  meta: {
    name: 'backup',
    description: 'Write the database and every file to one archive. The server can stay up',
  },
  args: { file: { type: 'positional', required: true, description: 'The zip file to write' } },
  run: ({ args }) => runAndReportErrors(async () => (await maintenance()).backup(args.file)),
})

const restore = defineCommand({
  meta: { name: 'restore', description: 'Verify a backup, then load it. The server must be stopped' },
  args: {
    file: { type: 'positional', required: true, description: 'The backup' },
    force: { type: 'boolean', description: 'Replace the data that is there, after backing it up' },
  },
  run: ({ args }) =>
    runAndReportErrors(async () => (await maintenance()).restore(args.file, args.force === true)),
})

const check = defineCommand({
  meta: { name: 'check', description: 'Look for missing, altered and orphaned files, and for broken rules' },
  run: () => runAndReportErrors(async () => (await maintenance()).check()),
})

const reindex = defineCommand({
  meta: {
    name: 'reindex',
    description: 'Rebuild the indexes, after the library that sorts text has changed',
  },
  run: () => runAndReportErrors(async () => (await maintenance()).reindex()),
})

const resetPassword = defineCommand({
  meta: { name: 'reset-password', description: 'Give a user a new password, and let them sign in again' },
  args: {
    email: { type: 'positional', required: true, description: 'The address of the user' },
    'revoke-tokens': { type: 'boolean', description: 'Revoke their API tokens too' },
  },
  run: ({ args }) =>
    runAndReportErrors(async () =>
      (await maintenance()).resetPassword(args.email, args['revoke-tokens'] === true),
    ),
})

const replaceAuthority = defineCommand({
  meta: {
    name: 'replace-authority',
    description: "Make a new HTTPS authority for the server's present names. Every device must trust it anew",
  },
  run: () => runAndReportErrors(async () => (await import('./authority')).replaceHttpsAuthority()),
})

await runMain(
  defineCommand({
    meta: { name: 'millwright', version, description: 'The technical memory of a plant' },
    subCommands: {
      serve,
      backup,
      restore,
      check,
      reindex,
      'reset-password': resetPassword,
      'replace-authority': replaceAuthority,
      demo,
    },
  }),
)
