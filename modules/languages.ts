import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { addTemplate, addVitePlugin, defineNuxtModule } from 'nuxt/kit'

const FOLDER = resolve(import.meta.dirname, '../locales')
const WORDS = '\0words/'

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
    // Gives the browser its words without those of the server, and as plain text under a name that the i18n module does not
    // compile. Compiled, each message is four objects, and copying them all takes a slow phone a tenth of a second.
    addVitePlugin(
      {
        name: 'browser-words',
        enforce: 'pre',
        async resolveId(source, importer) {
          if (!source.includes('.json') && !source.includes('nuxt-i18n/')) return undefined
          const [path = ''] = (await this.resolve(source, importer))?.id.split('?') ?? []
          return dirname(path) === FOLDER ? WORDS + basename(path, '.json') : undefined
        },
        load(id) {
          if (!id.startsWith(WORDS)) return undefined
          const path = join(FOLDER, `${id.slice(WORDS.length)}.json`)
          this.addWatchFile(path)
          const { server: _server, demo: _demo, ...words } = JSON.parse(readFileSync(path, 'utf8'))
          return `export default JSON.parse(${JSON.stringify(JSON.stringify(words))})`
        },
      },
      { prepend: true },
    )
  },
})
