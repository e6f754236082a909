import { join } from 'node:path'
import { addTemplate, defineNuxtModule } from 'nuxt/kit'
import { listRoutes, type RouteEntry } from '../server/http/route-table'

type Branch = RouteEntry & { segments: string[] }

/** One level of the tree: a key for each method that ends here, and one for each segment that follows. */
function treeOf(branches: Branch[]): string {
  const here = branches
    .filter(({ segments }) => segments.length === 0)
    .map(
      ({ method, handler }) =>
        `${method.toUpperCase()}: (typeof import(${JSON.stringify(handler.replace(/\.ts$/, ''))}))['default']['route']`,
    )
  const next = new Set(branches.flatMap(({ segments }) => segments.slice(0, 1)))
  const below = [...next].map((segment) => {
    const rest = branches.filter(({ segments }) => segments[0] === segment)
    return `'${segment}': ${treeOf(rest.map((branch) => ({ ...branch, segments: branch.segments.slice(1) })))}`
  })
  return `{\n${[...here, ...below].join('\n')}\n}`
}

/** Writes the type of every route, as a tree of path segments in which `:` is any parameter. See `app/utils/api-types.ts`. */
export default defineNuxtModule({
  meta: { name: 'api-types' },
  setup(_, nuxt) {
    addTemplate({
      filename: 'api-tree.d.ts',
      write: true,
      getContents() {
        const branches = listRoutes(join(nuxt.options.serverDir, 'api')).map((entry) => ({
          ...entry,
          segments: entry.route.replace(/:\w+/g, ':').split('/').slice(2),
        }))
        return `export interface ApiTree ${treeOf(branches)}\n`
      },
    })
  },
})
