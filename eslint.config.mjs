import withNuxt from './.nuxt/eslint.config.mjs'

/** The features by area. Each may import only those that stand before it, so they form no cycle. */
const FEATURES = Object.entries({
  records: ['kinds', 'access', 'events', 'history'],
  plant: ['accounts', 'settings', 'sites', 'locations'],
  documents: ['files', 'comments', 'matching'],
  catalog: [
    'fields',
    'suppliers',
    'skeletons',
    'categories',
    'items',
    'machines',
    'values',
    'labels',
    'search',
    'duplicates',
  ],
  maintenance: [
    'stock',
    'orders',
    'stops',
    'scheduling',
    'meters',
    'tasks',
    'plans',
    'requests',
    'overview',
    'offline',
  ],
  insight: ['reports'],
  recovery: ['trash', 'revert', 'merges'],
  exchange: ['spreadsheets', 'imports', 'exports', 'batches'],
  outreach: ['inbox', 'mail', 'invitations', 'webhooks', 'feeds', 'dispatch'],
  operations: ['integrity', 'backup', 'https', 'health', 'demo'],
}).flatMap(([area, features]) => features.map((feature) => `${area}/${feature}`))

const HTTP = ['h3', 'nitropack', 'nitropack/*', '**/http/**', '**/api/**']
const APP = ['~/**', '**/app/**']

function forbid(files, group, message) {
  // A leading # would start a comment in these patterns.
  const patterns = [{ group: group.map((pattern) => pattern.replace(/^#/, '\\#')), message }]
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const featureRules = FEATURES.map((feature, index) =>
  forbid(
    `server/features/${feature}/**`,
    [
      ...FEATURES.slice(index + 1).map((later) => `#server/features/${later}/*`),
      '../../*',
      '**/cli/**',
      ...HTTP,
      ...APP,
    ],
    'A feature imports shared, the platform, and the features that stand before it in eslint.config.mjs.',
  ),
)

export default withNuxt(
  // Nuxt's own list leaves out every folder named public.
  { ignores: ['.cache', 'test-results', '!server/api/public'] },
  {
    files: ['{app,server,shared}/**/*.{ts,vue}'],
    // The types of Drizzle's column builders cannot be written out.
    ignores: ['server/platform/database/tables/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    rules: {
      'vue/no-v-html': 'error',
      // Prettier decides the first. An optional prop is simply undefined.
      'vue/html-self-closing': 'off',
      'vue/require-default-prop': 'off',
    },
  },
  {
    files: ['app/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            { group: ['zod', '**/schemas/*'], allowTypeImports: true, message: 'The browser loads no zod.' },
          ],
        },
      ],
    },
  },
  forbid('app/**', ['#server/**', '**/server/**'], 'The app reaches the server over HTTP only.'),
  forbid('shared/**', ['#server/**', '**/server/**', 'node:*', ...APP], 'Shared code runs on both sides.'),
  forbid('server/{api,http,cli}/**', APP, 'The server does not know the app.'),
  forbid(
    'server/platform/**',
    ['**/features/**', '**/cli/**', ...HTTP, ...APP],
    'The platform knows no feature.',
  ),
  forbid('server/features/**', ['**'], 'Give this feature a place in eslint.config.mjs.'),
  ...featureRules,
)
