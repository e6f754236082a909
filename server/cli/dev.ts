import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { settings } from '#server/platform/settings'
import { PACKAGE_ROOT, prepareDatabase } from './database'
import { listen } from './listen'
import { plainly } from './plainly'
import { stopSignal } from './stop-signal'
import { announce, createConfiguredAdmin } from './welcome'

// `npm run dev`. It has its own data folder, so that work in progress never touches a real plant.
process.env.MILLWRIGHT_DATA_DIR ||= fileURLToPath(new URL('.cache/data', PACKAGE_ROOT))

await plainly(async () => {
  const { port, close } = await listen()
  await close()
  console.log(`Data folder: ${settings().dataDir}`)
  await using database = await prepareDatabase('alone')
  await createConfiguredAdmin()
  await announce(port)

  const args = ['node_modules/nuxt/bin/nuxt.mjs', 'dev', `--port=${port}`, `--host=${settings().host}`]
  const nuxt = spawn(process.execPath, args, {
    cwd: PACKAGE_ROOT,
    stdio: 'inherit',
    env: { ...process.env, DATABASE_URL: database.url },
  })
  void stopSignal().then(() => nuxt.kill())
  await once(nuxt, 'exit')
})
