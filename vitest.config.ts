import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const alias = {
  '#shared': fileURLToPath(new URL('shared', import.meta.url)),
  '#server': fileURLToPath(new URL('server', import.meta.url)),
}

export default defineConfig({
  resolve: { alias },
  test: {
    // Generous, because no test is about speed: these limits only end a test that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'unit', dir: 'tests/unit', setupFiles: 'tests/support/seed.ts' } },
      { extends: true, test: { name: 'api', dir: 'tests/api' } },
    ],
  },
})
