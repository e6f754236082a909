import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { addTemplate, addVitePlugin, defineNuxtModule } from 'nuxt/kit'

const FOLDER = resolve(import.meta.dirname, '../locales')

/** One language for each file in `locales`. */
export const LOCALES = readdirSync(FOLDER).map((file) => ({
  file,
  code: basename(file, '.json'),
  name: String(JSON.parse(readFileSync(join(FOLDER, file), 'utf8')).languageName),
}))

export default defineNuxtModule({
  meta: { name: 'languages' },
  setup() {
    const codes = LOCALES.map(({ code }) => code).join(', ')
    addTemplate({
      filename: 'ui-locales.ts',
      write: true,
      getContents: () =>
        `import { ${codes} } from '@nuxt/ui/locale'\nexport const uiLocales = { ${codes} }\n`,
    })
    // Leaves the messages that only the server uses out of the browser's bundle.
    addVitePlugin({
      name: 'browser-words',
      enforce: 'pre',
      load(id) {
        const [path = ''] = id.split('?')
        if (dirname(path) !== FOLDER) return undefined
        const { server: _server, demo: _demo, ...words } = JSON.parse(readFileSync(path, 'utf8'))
        return JSON.stringify(words)
      },
    })
  },
})
