import { fileURLToPath } from 'node:url'
import { notingBundled } from './bin/checkout/notices.mjs'
import { LOCALES } from './modules/languages'
import { listRoutes, routesModule } from './server/http/route-table'

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const routes = listRoutes(inProject('server/api'))

/**
 * One script holds the frame and a record's page, where a QR label leads, with all that they import.
 * Left to the bundler they are some fifty files, and a slow phone pays for each.
 */
const START_SCRIPT = {
  name: 'start',
  test: /nuxt.dist.app.entry|app.i18n\.config|app.layouts.default\.vue|app.pages.\[collection\].\[id\]\.vue(?!\?macro)/,
}

export default defineNuxtConfig({
  compatibilityDate: '2026-12-01',
  modules: ['@nuxt/ui', '@nuxtjs/i18n', '@nuxt/eslint'],
  css: ['~/assets/main.css'],
  components: [{ path: '~/components', pathPrefix: false }],

  // Every page is behind a sign-in, so rendering on the server would cost memory and gain nothing.
  ssr: false,
  spaLoadingTemplate: false,
  sourcemap: false,
  experimental: { defaults: { nuxtLink: { prefetchOn: { interaction: true, visibility: false } } } },

  // Plants are often offline: nothing may be fetched from an outside host.
  telemetry: false,
  devtools: { enabled: false },
  ui: { fonts: false, experimental: { componentDetection: true } },
  icon: {
    provider: 'none',
    // As CSS, the first icon has every rule of the style sheet read.
    mode: 'svg',
    serverBundle: false,
    clientBundle: { scan: { globInclude: ['app/**/*.{vue,ts}'] } },
  },

  i18n: {
    strategy: 'no_prefix',
    defaultLocale: 'en',
    restructureDir: 'app',
    langDir: '../locales',
    locales: LOCALES,
    // No template uses the library's components.
    bundle: { fullInstall: false },
    detectBrowserLanguage: { cookieKey: 'millwright_language' },
  },

  serverHandlers: routes
    .filter(({ isAlias }) => isAlias)
    .map(({ method, route, handler }) => ({ method, route, handler, lazy: true })),

  hooks: {
    // The app takes its types from the shared schemas. Inferring them from each route, as Nuxt does here and
    // Nitro below, would be slow and unused.
    ready: (nuxt) => void nuxt.hook('server:routes', (handlers) => void handlers.splice(0)),
    // Left alone, each first visit would also fetch some ninety scripts of dialogs and tabs that it may never open.
    'build:manifest': (manifest) => Object.values(manifest).forEach((file) => (file.prefetch = false)),
    // The browser picks and loads its language. The module's server side would only add work to each request.
    'nitro:init': ({ options }) => {
      options.plugins = options.plugins.filter((plugin) => !plugin.includes('@nuxtjs/i18n'))
      options.handlers = options.handlers.filter(({ route }) => !route?.startsWith('/_i18n'))
    },
  },

  nitro: {
    ignore: ['api/_*/**'],
    imports: false,
    virtual: { '#api-routes': routesModule(routes) },
    publicAssets: ['cmaps', 'standard_fonts', 'wasm'].map((folder) => ({
      baseURL: `pdfjs/${folder}`,
      dir: inProject(`node_modules/pdfjs-dist/${folder}`),
      maxAge: 86_400,
    })),
    hooks: { 'types:extend': (types) => void (types.routes = {}) },
    esbuild: { options: { target: 'es2024' } },
  },

  $production: {
    vite: {
      plugins: [notingBundled],
      worker: { plugins: () => [notingBundled] },
      $client: { build: { rolldownOptions: { output: { codeSplitting: { groups: [START_SCRIPT] } } } } },
    },
    nitro: {
      preset: 'node-listener',
      entry: inProject('server/entry.ts'),
      serveStatic: true,
      compressPublicAssets: { gzip: true, brotli: false },
      // Bundled, only the parts in use are loaded, and the build has no node_modules for npm to mangle.
      noExternals: true,
      // It is imported only for its effect, which the bundler would drop.
      moduleSideEffects: ['reflect-metadata'],
      // The job queue's driver would use this if it were installed.
      alias: { 'pg-native': 'unenv/mock/empty' },
      rollupConfig: {
        plugins: [notingBundled],
        onwarn: (warning, warn) => void (/node_modules/.test(warning.message) || warn(warning)),
      },
    },
  },

  typescript: {
    // The browser's calls take their types from the server's routes.
    tsConfig: { files: ['../server/http/api-routes.d.ts'] },
    nodeTsConfig: { include: ['../bin/**/*'], compilerOptions: { checkJs: true } },
  },
})
