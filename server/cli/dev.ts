import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { packagePath } from '#server/platform/package-root'
import { settings } from '#server/platform/settings'
import { assertStorageIsThere } from '#server/platform/storage/presence'
import { prepareDatabase } from './database'
import { listen } from './listen'
import { runAndReportErrors } from './run-command'
import { stopSignal } from './stop-signal'
import { announce, createConfiguredAdmin } from './welcome'

await runAndReportErrors(async () => {
  // `npm run dev` has its own data folder, so that work in progress never touches a real plant.
  process.env.MILLWRIGHT_DATA_DIR ||= packagePath('.cache/data')
  const { port, close } = await listen()
  await close()
  console.log(`Data folder: ${settings().dataDir}`)
  await using _database = await prepareDatabase('alone')
  await assertStorageIsThere()
  await createConfiguredAdmin()
  await announce(port)

  const args = ['node_modules/nuxt/bin/nuxt.mjs', 'dev', `--port=${port}`, `--host=${settings().host}`]
  const nuxt = spawn(process.execPath, args, {
    cwd: packagePath('.'),
    stdio: 'inherit',
  })
  void stopSignal().then(() => nuxt.kill())
  await once(nuxt, 'exit')
})
