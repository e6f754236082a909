import withNuxt from './.nuxt/eslint.config.mjs'

/** A feature may import those of the layers before its own, so features form no cycle. */
const FEATURE_LAYERS = [
  ['access', 'spreadsheets'],
  ['history'],
  ['accounts', 'plant', 'sites', 'locations', 'suppliers', 'fields', 'documents', 'stock'],
  ['skeletons', 'comments'],
  ['categories', 'catalog'],
  ['machines'],
  ['tasks'],
  ['values', 'trash', 'revert', 'exports', 'labels', 'search', 'integrity'],
  ['imports', 'demo', 'backup'],
  ['health'],
]

const HTTP = ['h3', 'nitropack', 'nitropack/*', '**/http/**', '**/api/**']
const APP = ['~/**', '**/app/**']

function forbid(files, group, message) {
  // A leading # would start a comment in these patterns.
  const patterns = [{ group: group.map((pattern) => pattern.replace(/^#/, '\\#')), message }]
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const featureRules = FEATURE_LAYERS.flatMap((layer, index) =>
  layer.map((feature) => {
    const notBelow = FEATURE_LAYERS.slice(index)
      .flat()
      .filter((other) => other !== feature)
    return forbid(
      `server/features/${feature}/**`,
      [...notBelow.map((other) => `#server/features/${other}/*`), '../../*', '**/cli/**', ...HTTP, ...APP],
      'A feature imports shared, the platform, and the features of lower layers.',
    )
  }),
)

export default withNuxt(
  { ignores: ['.cache', 'test-results'] },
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
  forbid('server/features/**', ['**'], 'Give this feature a layer in eslint.config.mjs.'),
  ...featureRules,
)
