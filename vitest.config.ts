import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const alias = {
  '#api-routes': fileURLToPath(new URL('tests/support/routes.ts', import.meta.url)),
  '#shared': fileURLToPath(new URL('shared', import.meta.url)),
  '#server': fileURLToPath(new URL('server', import.meta.url)),
}

export default defineConfig({
  resolve: { alias },
  test: {
    // Generous, because no test is about speed: these limits only end a test that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than the cores of a small machine, since a test often waits for its server.
    maxWorkers: 3,
    // A worker loads the libraries once, and keeps one server for its files. See `openPlant`.
    isolate: false,
    // What the command sets, for the tests that import the server's code.
    env: { MILLWRIGHT_COMMAND_DIR: fileURLToPath(new URL('.output/cli', import.meta.url)) },
    projects: [
      { extends: true, test: { name: 'unit', dir: 'tests/unit', setupFiles: 'tests/support/seed.ts' } },
      { extends: true, test: { name: 'api', dir: 'tests/api', globalSetup: 'tests/support/template.ts' } },
      // These take long, and run only when asked for by name.
      { extends: true, test: { name: 'package', include: ['tests/package/*.check.ts'] } },
      { extends: true, test: { name: 'screenshots', include: ['tests/screenshots.run.ts'] } },
      { extends: true, test: { name: 'record', include: ['tests/releases/*.record.ts'] } },
      {
        extends: true,
        test: { name: 'soak', include: ['tests/soak/*.soak.ts'], disableConsoleIntercept: true },
      },
      {
        extends: true,
        test: { name: 'bench', include: ['tests/bench/*.run.ts'], disableConsoleIntercept: true },
      },
    ],
  },
})
