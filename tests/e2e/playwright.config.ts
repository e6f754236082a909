import { defineConfig } from '@playwright/test'

export default defineConfig({
  outputDir: '../../test-results',
  globalSetup: '../support/template.ts',
  reporter: 'list',
  workers: 2,
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  // Generous, because no test is about speed: these limits only end a test that hangs.
  timeout: 240_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1440, height: 900 },
    locale: 'en-US',
    reducedMotion: 'reduce',
    // Each new browser would fetch the whole app. The tests of offline work allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env.CHROMIUM_PATH || undefined },
  },
})
