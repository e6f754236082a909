import { hash } from 'node:crypto'
import { globSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { defineNuxtModule } from 'nuxt/kit'
import { noteBundled } from '../bin/checkout/notices.mjs'

/** All of the app, and what the PDF viewer needs for scans and for manuals that embed no font. */
const HELD = [
  '_nuxt/*.{js,mjs,css,wasm}',
  '_nuxt/builds/meta/*.json',
  'pdfjs/wasm/{jbig2,openjpeg,qcms_bg}.wasm',
  'pdfjs/standard_fonts/*.{pfb,ttf}',
  '*.{svg,png,webmanifest}',
]

/** Writes `sw.js` with the list of the app's files, and that list alone for browsers that cannot run it. */
export default defineNuxtModule({
  meta: { name: 'service-worker' },
  setup(_, nuxt) {
    nuxt.hook('nitro:build:public-assets', async ({ options: { output } }) => {
      const files = globSync(HELD, { cwd: output.publicDir })
        .map((file) => file.replaceAll('\\', '/'))
        .sort()
      // The names in `_nuxt` change with their content.
      const entries = files.map((url) => ({
        url,
        revision: url.startsWith('_nuxt/') ? null : hash('sha1', readFileSync(join(output.publicDir, url))),
      }))
      const scripts = files.filter((url) => url.startsWith('_nuxt/'))
      writeFileSync(join(output.publicDir, 'app-files.json'), JSON.stringify(scripts))

      const { metafile } = await build({
        entryPoints: [join(nuxt.options.srcDir, 'offline/service-worker.ts')],
        outfile: join(output.publicDir, 'sw.js'),
        ...{ bundle: true, minify: true, metafile: true, target: 'es2022', tsconfigRaw: {} },
        define: {
          APP_FILES: JSON.stringify(entries),
          BUILD_ID: JSON.stringify(nuxt.options.runtimeConfig.app.buildId),
          'process.env.NODE_ENV': '"production"',
        },
      })
      noteBundled(Object.keys(metafile.inputs))
    })
  },
})
