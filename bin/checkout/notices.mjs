import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { ROOT } from './run.mjs'

// The build copies the code of other packages into `.output`, and their licences ask that their notices go with it.

const BUNDLED = join(ROOT, '.cache', 'bundled-files.txt')
/** These reach the build as styles, icons or fonts, and not as modules. */
const ASSETS = ['tailwindcss', '@iconify-json/lucide', 'pdfjs-dist']
const NOTICE_FILE = /^(licen[cs]e|unlicense|copying|notice)/i
/** Copied whole, each with licences of its own. */
const PDF_FOLDERS = ['cmaps', 'standard_fonts', 'wasm']

export function forgetBundled() {
  rmSync(BUNDLED, { force: true })
}

/** @param {string[]} files The sources that went into a bundle. */
export function noteBundled(files) {
  mkdirSync(dirname(BUNDLED), { recursive: true })
  appendFileSync(BUNDLED, files.map((file) => `${file}\n`).join(''))
}

/** A plugin for Rollup and Vite. */
export const notingBundled = {
  name: 'note-bundled',
  /**
   * @param {unknown} _options
   * @param {Record<string, { type: string, moduleIds?: string[] }>} bundle
   */
  generateBundle: (_options, bundle) =>
    noteBundled(Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds)),
}

/** @param {string} path */
export function writeNotices(path) {
  const folders = readFileSync(BUNDLED, 'utf8')
    .replaceAll('\\', '/')
    .split('\n')
    .flatMap(
      (file) => /node_modules\/(?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/.][^/]*(?=\/)/.exec(file)?.[0] ?? [],
    )
  const notices = [...new Set([...folders, ...ASSETS.map((name) => `node_modules/${name}`)])]
    .map((folder) => join(ROOT, folder))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map(noticeOf)
  const heading = 'Millwright bundles code, styles, icons and fonts from these packages.'
  writeFileSync(path, [heading, ...[...new Set(notices)].sort()].join(`\n\n${'='.repeat(80)}\n`) + '\n')
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const texts = ['.', ...(name === 'pdfjs-dist' ? PDF_FOLDERS : [])].flatMap((place) =>
    readdirSync(join(folder, place), { withFileTypes: true })
      .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8').trim()),
  )
  const title = `${name} ${version}${license ? ` (${license})` : ''}`
  return [title, ...(texts.length > 0 ? texts : [creditOf(folder)])].join('\n\n')
}

/**
 * For a package with no licence file: what its README says of its licence, and who made it.
 * @param {string} folder
 */
function creditOf(folder) {
  /** @param {string} name */
  const read = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '')
  // An icon set names its own authors apart.
  const { author, homepage, repository } = {
    ...JSON.parse(read('package.json')),
    ...JSON.parse(read('info.json') || '{}'),
  }
  return [
    `By ${author?.name ?? author ?? 'its authors'}, ${author?.url ?? homepage ?? repository?.url ?? repository}`,
    /^#+ *licen[cs]e\s+([^]*?)(?=^#|$(?![^]))/im.exec(read('README.md'))?.[1]?.trim() ??
      'It holds no licence file. The text of its licence stands under other packages in this file.',
  ].join('\n\n')
}
